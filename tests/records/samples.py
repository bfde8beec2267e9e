"""Payloads made with the real rules and design engine, and no database."""

import hashlib
import subprocess
from datetime import UTC, datetime, timedelta
from io import BytesIO

from PIL import Image

import design
from config import __version__
from qc import rules
from qc.records import payload as parts
from qc.records.exhibits import exhibits
from qc.records.outcome import overall
from qc.records.render import render
from tests.needs import program
from tests.site import strip_case

MEASURED_AT = datetime(2026, 3, 2, 8, 30, tzinfo=UTC)
WEAK = ("2.1", "2.4", "2.2", "2.3", "2.25")
SOUND = ("3.1", "3.4", "3.2", "3.3", "3.25")
READING = {"air": "18", "rh": "60", "surface": "16.5", "moisture": "2.8", "reinforcement": "17"}
CALIBRATION = {"reference": "ET-204", "valid_from": "2026-01-05", "valid_until": "2027-01-04"}
PICTURES = {}


def dollies(strengths):
    return [
        {"label": str(place), "strength": strength, "failure": {"substrate": "100"}}
        for place, strength in enumerate(strengths, 1)
    ]


def photo(size=(1600, 1200), colour="grey", subject="", **saving):
    output = BytesIO()
    Image.new("RGB", size, colour).save(output, "JPEG", **saving)
    digest = hashlib.sha256(output.getvalue()).hexdigest()
    PICTURES[digest] = output.getvalue()
    return {"id": digest[:8], "sha256": digest, "size": output.tell(), "subject": subject}


def header(number="PV-0001", language="fr", **changes):
    project = parts.Project(
        id="1",
        name="Parking des Tilleuls",
        reference="26-014",
        address="1 rue de l'Exemple",
        contractor="Pose SA",
    )
    fields = {
        "issued_at": MEASURED_AT + timedelta(hours=6),
        "time_zone": "Europe/Zurich",
        "software": __version__,
        "company": parts.Company(name="Renforts Exemple SA", address="2 quai Fictif"),
        "project": project,
        "chain": parts.ChainHead(sequence=12, hash=hashlib.sha256(b"12").hexdigest()),
        "link": "https://qc.example/r/0123456789abcdef01234567/",
    }
    return parts.Header(number=number, language=language, **fields | changes)


def nonconformity(resolution=None, label=""):
    closed = {"closed_by": "Ingénieure Test", "closed_at": MEASURED_AT, "reason": "Charge réduite"}
    return parts.NonConformity(
        name="NC-001",
        cause="Dimensionnement non conforme",
        summary="Ancrage insuffisant",
        opened_at=MEASURED_AT,
        resolution=resolution,
        resolution_label=label,
        **(closed if resolution else {}),
    )


def judged(payload):
    return payload.model_copy(update={"verdict": overall(payload)})


def evidence(tests, cases, rulebook):
    elements = [rules.element_facts("1", "Poutre P1", design.parse_case(cases[-1]) if cases else None)]
    series, measurements = [], {}
    if tests:
        typed = {f"t{at}": rules.PullOffTest.from_json(test) for at, test in enumerate(tests)}
        result = rules.judge_series(typed, rulebook, elements=elements)
        measurements = {"f_hm": result.f_hm, "f_hk": result.f_hk}
        pooled = [(name, test.to_json()) for name, test in typed.items()]
        facts = [element.to_json() for element in elements]
        series = [
            parts.Series(
                sheets=dict.fromkeys(typed, "F-0001"),
                purpose="substrate",
                tests=pooled,
                elements=facts,
                plan={},
                result=result.to_json(),
            )
        ]
    calculations = [
        parts.Calculation(
            case=case,
            measurements=given,
            report=design.check(design.parse_case(case), design.Measurements(**given)).to_json(),
        )
        for case in cases
        for given in ({}, measurements)
    ]
    runs = [
        parts.Run(
            revision=at + 1, author="Ingénieure Test", at=MEASURED_AT, designed=2 * at, measured=2 * at + 1
        )
        for at in range(len(cases))
    ]
    return elements, {
        "verdict": "incomplete",
        "rulebook": rulebook.to_json(),
        "zone": parts.Zone(name="Niveau −1", description="Béton C30/37 sablé"),
        "series": series,
        "designs": [parts.Design(element=parts.Element(id="1", name="Poutre P1"), runs=runs)],
        "calculations": calculations,
    }


def record(
    content=None, *, lengths=(150,), kind="pulloff", rulebook="sia166", cases=None, element=None, **changes
):
    book = rules.get_rulebook(rulebook)
    content = rules.SheetContent.from_json({"tests": dollies(SOUND)} if content is None else content)
    cases = cases or [strip_case(length) for length in lengths]
    elements, shared = evidence(content.to_json()["tests"], cases, book)
    elements = [element] if element else elements
    context = rules.SheetContext(
        kind=kind,
        elements=elements,
        products=rules.named_products(content),
        instruments=[{"id": "1", "name": "Dynamomètre (D-16)", "calibrations": [CALIBRATION]}],
        time_zone="Europe/Zurich",
        measured_at=MEASURED_AT,
        received_at=MEASURED_AT + timedelta(days=30),
    )
    sheet = parts.Sheet(
        id="5f0c",
        name="F-0001",
        author=parts.Person(name="Applicateur Test", company="Pose SA", phone="00 00"),
        content=content.to_json(),
        context=context.to_json(),
        judgement=rules.judge_sheet(content, context, book).to_json(),
    )
    approval = parts.Approval(by=parts.Person(name="Ingénieure Test"), at=MEASURED_AT + timedelta(hours=6))
    return judged(
        parts.SheetRecord(**{"header": header(), "sheet": sheet, "approval": approval} | shared | changes)
    )


def note(cases, strengths=WEAK, language="fr"):
    _, shared = evidence(dollies(strengths), cases, rules.get_rulebook("sia166"))
    shown = exhibits(shared["calculations"][-1])
    issuer = parts.Person(name="Ingénieure Test")
    return judged(
        parts.CalculationNote(header=header("NDC-0001", language), issued_by=issuer, exhibits=shown, **shared)
    )


def pages_of(pdf, *options):
    """The text of each page, as an independent reader extracts it."""
    command = [program("pdftotext"), *(options or ["-layout"]), "-", "-"]
    return (
        subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode().split("\f")[:-1]
    )


def dossier(outstanding=(), language="fr"):
    entry = parts.Entry(
        number="PV-0001",
        type="sheet",
        title="Essais de pastillage",
        subject="Niveau −1 · F-0001",
        issued_at=MEASURED_AT,
        verdict="pass",
        file="records/PV-0001.pdf",
        sha256="ab" * 32,
    )
    summary = parts.DossierSummary(
        header=header("DOS-0001", language),
        verdict="incomplete",
        issued_by=parts.Person(name="Contrôleur Test"),
        rulebook="SIA 166:2024",
        entries=[entry],
        elements=[parts.ElementLine(zone="Niveau −1", name="Poutre P1", verdict="pass", records=["PV-0001"])],
        batches=[
            parts.BatchLine(product="Colle", number="=1+1", elements=["Poutre P1"], records=["PV-0001"])
        ],
        outstanding=list(outstanding),
        nonconformities=[],
    )
    return judged(summary)


def printed(payload):
    """The text of each page, drawn from the canonical data as a sealed file is."""
    return pages_of(render(parts.from_canonical(parts.to_canonical(payload)), PICTURES.get))


def flat(pages):
    return " ".join(" ".join(pages).split())
