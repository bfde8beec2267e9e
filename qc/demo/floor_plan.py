"""A drawn floor of three bays, one for each zone, with its elements and dollies pinned."""

import io
from collections.abc import Sequence
from pathlib import Path

import font_source_sans_pro
from PIL import Image, ImageDraw, ImageFont

from qc.models import FloorPlan, Standing, User, Zone
from qc.services.floor_plans import place_pin, save_floor_plan

WIDTH, HEIGHT, MARGIN = 1500, 800, 80
BESIDE_THE_BEAM = 55
FONT = Path(font_source_sans_pro.__file__).parent / "files" / "SourceSansPro-Regular.ttf"
WALL, BEAM = "#54626f", "#d5dbe0"


def pin_on_a_plan(engineer: User, zones: Sequence[Zone]) -> None:
    bay = (WIDTH - 2 * MARGIN) / len(zones)
    rows = [MARGIN + (HEIGHT - 2 * MARGIN) * quarter / 4 for quarter in (1, 2, 3)]
    new = FloorPlan(project_id=zones[0].project_id)
    plan = save_floor_plan(user=engineer, plan=new, name="Plan de repérage", image=_drawing(zones, bay, rows))
    for index, zone in enumerate(zones):
        left = MARGIN + index * bay
        for element, y in zip(zone.elements.all(), rows, strict=True):
            place_pin(user=engineer, plan=plan, target=element, x=(left + bay * 0.38) / WIDTH, y=y / HEIGHT)
        for number, test in enumerate(zone.tests.filter(purpose="substrate", standing=Standing.POOLED)):
            x, y = left + bay * (0.62 if number % 2 else 0.14), rows[number % 3] + BESIDE_THE_BEAM
            place_pin(user=engineer, plan=plan, target=test, x=x / WIDTH, y=y / HEIGHT)


def _drawing(zones: Sequence[Zone], bay: float, rows: Sequence[float]) -> bytes:
    image = Image.new("RGB", (WIDTH, HEIGHT), "white")
    pen, font = ImageDraw.Draw(image), ImageFont.truetype(FONT, 28)
    for y in rows:
        pen.rectangle((MARGIN, y - 14, WIDTH - MARGIN, y + 14), fill=BEAM)
    pen.rectangle((MARGIN, MARGIN, WIDTH - MARGIN, HEIGHT - MARGIN), outline=WALL, width=10)
    for index, zone in enumerate(zones):
        left = MARGIN + index * bay
        pen.text((left + bay / 2, MARGIN / 2), zone.name, fill=WALL, font=font, anchor="mm")
        if index:
            pen.line((left, MARGIN, left, HEIGHT - MARGIN), fill=WALL, width=1)
            for y in rows:
                pen.rectangle((left - 20, y - 20, left + 20, y + 20), fill=WALL)
    image.save(stream := io.BytesIO(), "PNG")
    return stream.getvalue()
