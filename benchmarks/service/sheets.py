"""The sheets and designs that the benchmarks use."""

import uuid
from datetime import UTC, datetime
from typing import Any

Json = dict[str, Any]

READING = {"air": "19,5", "rh": "54", "surface": "18,2", "moisture": "2,6"}
SIGNATURE = [[[3 * step, step * step % 47] for step in range(40)]]


def routine_reading(instrument: int) -> Json:
    return {
        "readings": [READING],
        "instruments": [str(instrument)],
        "location": "Bay 4",
        "signature": SIGNATURE,
    }


def climate_sheet(applicator: Json) -> Json:
    now = datetime.now(UTC).isoformat()
    where = {"zone": applicator["zone"], "elements": [applicator["element"]], "kind": "climate"}
    content = routine_reading(applicator["instrument"])
    return {"id": str(uuid.uuid4()), "measured_at": now, "device_time": now, "content": content, **where}


def series(*strengths: float) -> Json:
    tests = [{"strength": strength, "failure": {"substrate": 100}} for strength in strengths]
    return {"tests": tests, "signature": SIGNATURE}


def beam(variant: float) -> Json:
    """No two variants share a section, a span or an anchorage."""
    return {
        "method": "sia166",
        "concrete": {"f_ck": 30},
        "section": {"b": 300, "h": 500 + variant / 10},
        "steel": [{"A_s": 942, "d": 450 + variant / 10, "f_yk": 500}],
        "reinforcement": {
            "product": "carbodur-s1012",
            "adhesive": "sikadur-30",
            "count": 2,
            "exposure": "sheltered",
        },
        "substrate": {"f_hm": 2.9, "f_hk": 2.03},
        "flexure": {"M_0": 60, "M_Ed": 200 + variant / 50},
        "anchorage": {"l_b": 150 + variant / 5, "F_Ed": 20},
    }
