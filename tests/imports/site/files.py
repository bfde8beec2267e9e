"""Files for a site, and a cure for them to watch."""

from datetime import timedelta
from pathlib import Path

from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from qc.imports.dialogue import Dialogue
from qc.services.imports import Upload
from tests.site import application, submit

EXAMPLES = Path(__file__).parents[3] / "examples" / "files"
HOUR = timedelta(hours=1)
GOOD = "20;50;18"
# 20 °C at 90 % has its dew point at 18.31 °C.
DAMP = "20;90;18"
COLD = "2;30;2"
AMBIGUOUS_LOG = "Date;Air (°C);HR (%)\n03/04/2025 08:00;20;50\n03/04/2025 09:00;19,5;52\n"


def hours_ago(hours):
    return timezone.now().replace(minute=0, second=0, microsecond=0) - hours * HOUR


def log_text(start, hours, changes=None):
    rows = (f"{(start + hour * HOUR).isoformat()};{(changes or {}).get(hour, GOOD)}" for hour in hours)
    return "\n".join(["Date;Air (°C);HR (%);Support (°C)", *rows])


def series_text(strengths):
    rows = (f"{number};{strength};A" for number, strength in enumerate(strengths, 1))
    return "\n".join(["Essai;Résistance (MPa);Rupture", *rows])


def upload(content, name="file.csv", **answers):
    return Upload(name, content.encode() if isinstance(content, str) else content, Dialogue(answers))


def posted(content, name="file.csv"):
    return SimpleUploadedFile(name, content.encode() if isinstance(content, str) else content)


def bond(applicator, element, time):
    content = application()
    content["lines"]["bonded_at"] = time.isoformat()
    content["batches"][1] |= dict.fromkeys(("mixed_at", "used_at"), time.isoformat())
    return submit(applicator, element.zone, "application", content, elements=[element], measured_at=time)
