"""The cross-section, to scale, beside its strains at the ultimate limit state."""

from collections.abc import Iterator, Mapping
from typing import Any

from design.text import Text
from qc.plots import palette
from qc.plots.chart import DASHED, DOTTED, WIDTH, number
from qc.plots.figure import Figure
from qc.plots.shapes import Area, Dot, Label, Line, Shape, box

Json = Mapping[str, Any]

_TOP, _DEPTH, _BREADTH = 24.0, 140.0, 160.0
_CONCRETE = "#e4e8eb"
_STRAIN_LEFT, _STRAIN_RIGHT = 325.0, 415.0
_MOST_DRAWN = 40
_TITLE = Text("Section", "Section")
_TITLE_WITH_STRAINS = Text(
    "Section and strains at the ultimate limit state", "Section et déformations à l'ELU"
)


def section_plot(section: Json, language: str) -> Figure:
    """Of `design.curves.section_drawing`. A hogging section is drawn as it stands, its tension face up."""
    view = _View(section, language)
    shapes = [*view.concrete(), *view.steel(), *view.reinforcement(), *view.strains()]
    title = _TITLE_WITH_STRAINS if section["strains"] else _TITLE
    words = " ; ".join(shape.text for shape in shapes if isinstance(shape, Label))
    return Figure(title.in_language(language), words, WIDTH, _TOP + view.height + 34, shapes)


class _View:
    def __init__(self, section: Json, language: str) -> None:
        self.section, self.language = section, language
        self.h: float = section["D"] or section["h"]
        self.widest = section["D"] or max(width for _, _, width in section["bands"])
        self.scale: float = min(_DEPTH / self.h, _BREADTH / self.widest)
        self.height = self.h * self.scale
        self.centre = 135.0 if section["strains"] else WIDTH / 2

    def y(self, depth: float) -> float:
        return _TOP + (self.h - depth if self.section["hogging"] else depth) * self.scale

    def half_width(self, depth: float) -> float:
        bands = self.section["bands"]
        width: float = next((w for _, bottom, w in bands if depth <= bottom), bands[-1][2])
        return width * self.scale / 2

    def words(self, name: str, value: float, unit: str, spec: str = ".0f") -> str:
        return f"{name} = {number(value, spec, self.language)} {unit}"

    def concrete(self) -> Iterator[Shape]:
        section, middle = self.section, _TOP + self.height / 2
        left = self.centre - self.widest * self.scale / 2
        if section["D"]:
            yield Dot((self.centre, middle), self.height / 2, _CONCRETE, palette.MUTED)
            yield Label((left - 9, middle + 3), self.words("D", self.h, "mm"), anchor="end")
            return
        side = [(w * self.scale / 2, self.y(d)) for top, bottom, w in section["bands"] for d in (top, bottom)]
        points = [(self.centre + x, y) for x, y in side] + [(self.centre - x, y) for x, y in reversed(side)]
        yield Area(points, _CONCRETE, palette.MUTED)
        yield Label((left - 7, middle + 3), self.words("h", self.h, "mm"), anchor="end", size=8)
        widths = [self.words(name, section[name], "mm") for name in ("b", "b_flange") if section[name]]
        outside = _TOP + self.height + 15 if section["hogging"] else _TOP - 8
        yield Label((self.centre, outside), " · ".join(widths), anchor="middle", size=8)

    def steel(self) -> Iterator[Shape]:
        """The case gives areas, not bars: each layer is one stroke."""
        layers = [("A_s", layer) for layer in self.section["steel"]]
        layers += [("A_p", layer) for layer in self.section["tendons"]]
        heights = _spread([self.y(layer["depth"]) for _, layer in layers])
        for (name, layer), height in zip(layers, heights, strict=True):
            y, half = self.y(layer["depth"]), 0.72 * self.half_width(layer["depth"])
            dash = DASHED if name == "A_p" else ()
            yield Line([(self.centre - half, y), (self.centre + half, y)], palette.INK, 2.4, dash)
            right = self.centre + self.widest * self.scale / 2 + 7
            yield Label((right, height + 3), self.words(name, layer["area"], "mm²"), size=8)

    def reinforcement(self) -> Iterator[Shape]:
        frp = self.section["reinforcement"]
        if frp is None:
            return
        yield from self._on_the_face(frp) if frp["layout"] == "face" else self._around(frp["layout"])
        size = f"{number(frp['b_f'], 'g', self.language)} × {number(frp['t_f'], 'g', self.language)} mm"
        layers = Text(", {n} layers", ", {n} couches").format(n=frp["layers"]) if frp["layers"] > 1 else ""
        name = Text("Reinforcement: {count} × {size}{layers}", "Renfort : {count} × {size}{layers}")
        words = name.format(count=frp["count"], size=size, layers=layers).in_language(self.language)
        outside = _TOP - 10 if self.section["hogging"] else _TOP + self.height + 18
        yield Label((self.centre, outside), words, palette.ACCENT, "middle", bold=True)

    def _on_the_face(self, frp: Json) -> Iterator[Shape]:
        count, face = min(frp["count"], _MOST_DRAWN), 2 * self.half_width(self.h)
        pitch = min((frp["spacing"] or self.widest) * self.scale, face / max(count, 1))
        edge, outwards = self.y(self.h), -1 if self.section["hogging"] else 1
        for place in range(count):
            x = self.centre + (place - (count - 1) / 2) * pitch
            if frp["kind"] == "nsm":
                depth = max((frp["groove_depth"] or frp["b_f"]) * self.scale, 4)
                yield box(x - 1.1, edge, x + 1.1, edge - outwards * depth, palette.ACCENT)
            else:
                half = min(frp["b_f"] * self.scale, pitch) / 2
                yield box(x - half, edge + outwards * 0.6, x + half, edge + outwards * 3.6, palette.ACCENT)

    def _around(self, layout: str) -> Iterator[Shape]:
        if self.section["D"]:
            for extra in (1.5, 2.3, 3.1):
                yield Dot(
                    (self.centre, _TOP + self.height / 2), self.height / 2 + extra, None, palette.ACCENT
                )
            return
        half = self.section["b"] * self.scale / 2 + 2
        top = _TOP + (self.section["h_flange"] or 0) * self.scale - (2 if layout == "wrapped" else 0)
        bottom = _TOP + self.height + (0 if layout == "sides" else 2)
        corners = [(-half, top), (-half, bottom), (half, bottom), (half, top), (-half, top)]
        points = [(self.centre + x, y) for x, y in corners]
        strokes = {"wrapped": [points], "u": [points[:4]], "sides": [points[:2], points[2:4]]}
        for stroke in strokes.get(layout, [points]):
            yield Line(stroke, palette.ACCENT, 2.6)

    def strains(self) -> Iterator[Shape]:
        strains = self.section["strains"]
        if not strains:
            return
        top, bottom, neutral = strains["top"], strains["bottom"], strains["x"]
        low, high = min(top, bottom, 0), max(top, bottom, 0)
        per_mille = (_STRAIN_RIGHT - _STRAIN_LEFT) / ((high - low) or 1)
        zero, near, far = _STRAIN_LEFT - low * per_mille, self.y(0), self.y(self.h)
        diagram = [
            (zero, near),
            (zero + top * per_mille, near),
            (zero + bottom * per_mille, far),
            (zero, far),
        ]
        yield Area(diagram, palette.TINTS[palette.ACCENT], palette.ACCENT)
        yield Line([(zero, _TOP - 5), (zero, _TOP + self.height + 5)], palette.INK, 0.7)
        notes = [(0.0, self.words("ε_c", top, "‰", ".2f"), strains["governs"] == "concrete")]
        if neutral is not None and 0 < neutral < self.h:
            notes.append((neutral, self.words("x", neutral, "mm"), False))
        for layer in strains["layers"]:
            symbol = {"frp": "ε_f", "steel": "ε_s"}.get(layer["name"].partition(".")[0], "ε_p")
            words = self.words(symbol, layer["strain"], "‰", ".2f")
            notes.append((layer["depth"], words, strains["governs"] == layer["name"]))
        heights = _spread([self.y(depth) for depth, _, _ in notes])
        for (depth, words, governs), height in zip(notes, heights, strict=True):
            y = self.y(depth)
            yield Line(
                [(zero, y), (_STRAIN_RIGHT + 4, y), (_STRAIN_RIGHT + 12, height)], palette.MUTED, 0.5, DOTTED
            )
            yield Label((_STRAIN_RIGHT + 15, height + 3), words, palette.INK, bold=governs)


def _spread(heights: list[float], gap: float = 11.0) -> list[float]:
    """Move labels down until none overlaps the one above."""
    spread, last = list(heights), -gap
    for place in sorted(range(len(heights)), key=heights.__getitem__):
        spread[place] = last = max(heights[place], last + gap)
    return spread
