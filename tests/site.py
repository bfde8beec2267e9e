"""What happens on a site, through the real services."""

import uuid

from django.utils import timezone

from qc.services.basis import review_basis
from qc.services.jobs import run_due_jobs
from qc.services.reviews import approve_sheet
from qc.services.sheets import submit_sheet
from qc.services.submission import Submission

PASSWORD = "a long test password"

# The substrate passes with f_hk = 0.7 × 2.25 = 1.575 MPa, but `strip_case` then fails: 17.57 kN against 20.
WEAK = (2.1, 2.4, 2.2, 2.3, 2.25)
# f_hk = 0.7 × 3.0 = 2.1 MPa, above the 2.03 assumed.
SOUND = (2.9, 3.1, 3.0, 2.8, 3.2)
ROTTEN = (0.9, 1.1, 1.0, 0.8, 1.2)

# Dew point 9.3 °C.
DRY = {"air": 20, "rh": 50, "surface": 18, "moisture": 2}
# Dew point 13.4 °C, above the surface.
DAMP = {"air": 15, "rh": 90, "surface": 13, "moisture": 2}

SUBSTRATE = {
    "lines": dict.fromkeys(
        ("marked", "storage", "as_surveyed", "degreased", "skin_removed", "dust_free", "no_bare_steel"), True
    )
    | {"flatness_2m": 2, "flatness_300": 0.5, "repaired": False}
}
CURED = {"lines": {"no_voids": True, "full_strength": True}}


def strip_case(l_b=150):
    return {
        "method": "sia166",
        "concrete": {"f_ck": 30},
        "section": {"b": 300, "h": 500},
        "steel": [{"A_s": 942, "d": 450, "f_yk": 500}],
        "reinforcement": {
            "kind": "strip",
            "b_f": 100,
            "t_f": 1.2,
            "E_fk": 165000,
            "f_fuk": 2900,
            "eps_fuk": 17.6,
            "count": 2,
            "exposure": "sheltered",
        },
        "substrate": {"f_hm": 2.9, "f_hk": 2.03},
        "flexure": {"M_0": 60, "M_Ed": 220},
        "anchorage": {"l_b": l_b, "F_Ed": 20},
    }


def application(**changes):
    """Strips bonded just now, as designed."""
    done = ("supervisor", "equipment", "sheltered", "cure_assured", "dust_free", "reinforcement_as_drawn")
    done += ("reinforcement_sound", "reinforcement_clean", "part_mixes_weighed", "squeeze_out")
    now = timezone.now().isoformat()
    lines = {"glue_thickness": 2, "crossed": False, "bonded_at": now}
    return {
        "lines": dict.fromkeys(done, True) | lines,
        "readings": [DRY | {"reinforcement": 18}],
        "batches": [
            {"product": "carbodur-s1012", "number": "LAM 0042"},
            {
                "product": "sikadur-30",
                "number": "AB 12-34",
                "expiry": "2099-12",
                "mixed_at": now,
                "used_at": now,
            },
        ],
        "as_built": {"l_b": 150, "count": 2, "layers": 1},
    } | changes


def series(strengths):
    return {"tests": [{"strength": strength, "failure": {"substrate": 100}} for strength in strengths]}


def readings(*taken):
    return {"readings": list(taken)}


def submission(zone, kind, content, *, elements=(), **fields):
    fields = {"id": uuid.uuid4(), "elements": [element.pk for element in elements]} | fields
    return Submission(zone=zone.pk, kind=kind, content=content, **fields)


def submit(user, zone, kind, content, **fields):
    """Submit a sheet, and do the work that it queues."""
    sheet = submit_sheet(user=user, submission=submission(zone, kind, content, **fields)).sheet
    run_due_jobs()
    return sheet


def approve(user, sheet, **options):
    """The record is issued; `run_due_jobs()` seals it."""
    review = approve_sheet(user=user, sheet=sheet, basis=review_basis(sheet), password=PASSWORD, **options)
    sheet.refresh_from_db()
    return review


def clear_to_bond(applicator, engineer, zone):
    approve(engineer, submit(applicator, zone, "pulloff", series(SOUND)))
    approve(engineer, submit(applicator, zone, "concrete", SUBSTRATE))


def fresh(row):
    return type(row).objects.get(pk=row.pk)


def awaited(element):
    return [entry["code"] for entry in fresh(element).awaiting]
