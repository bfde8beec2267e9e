"""The tablet app's files as one release, named by their hash, so that a browser never mixes two."""

import hashlib
import io
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from django.template.loader import render_to_string
from django.urls import reverse
from PIL import Image, ImageDraw

SOURCE = Path(__file__).resolve().parents[2] / "static" / "tablet"
WORKER = "service-worker.js"
SHELL = "index.html"
MEDIA_TYPES = {
    ".js": "text/javascript; charset=utf-8",
    ".css": "text/css; charset=utf-8",
    ".html": "text/html; charset=utf-8",
    ".png": "image/png",
}
ICON_SIZES = (192, 512)
ACCENT = "#0f5c6e"
# A dolly being pulled off its slab, on a grid of 64, inside the circle that a launcher may crop to.
_ICON_SHAPES = (
    ((32, 12), (40, 21), (24, 21)),
    ((29, 21), (35, 21), (35, 32), (29, 32)),
    ((19, 32), (45, 32), (45, 41), (19, 41)),
    ((15, 44), (49, 44), (49, 49), (15, 49)),
)


@dataclass(frozen=True)
class Release:
    id: str
    files: Mapping[str, bytes]

    def url(self, name: str) -> str:
        return reverse("tablet-asset", args=[self.id, name])

    def shell(self) -> str:
        modules = [self.url(name) for name in self.files if name.endswith(".js") and name != WORKER]
        # By name, which puts sizes.css last.
        styles = [self.url(name) for name in self.files if name.endswith(".css")]
        base = self.url(SHELL).removesuffix(SHELL)
        return render_to_string("tablet/shell.html", {"base": base, "modules": modules, "styles": styles})


@cache
def current_release() -> Release:
    paths = sorted(path for path in SOURCE.rglob("*") if path.suffix in MEDIA_TYPES)
    files = {path.relative_to(SOURCE).as_posix(): path.read_bytes() for path in paths}
    return make_release(files | {f"icon-{size}.png": _icon(size) for size in ICON_SIZES})


def make_release(files: Mapping[str, bytes]) -> Release:
    digest = hashlib.sha256(Release("unnamed", files).shell().encode())
    for content in files.values():
        digest.update(hashlib.sha256(content).digest())
    return Release(digest.hexdigest()[:12], files)


def _icon(size: int) -> bytes:
    image = Image.new("P", (size, size), ACCENT)
    for shape in _ICON_SHAPES:
        ImageDraw.Draw(image).polygon([(x * size / 64, y * size / 64) for x, y in shape], fill="white")
    stream = io.BytesIO()
    image.save(stream, "PNG", optimize=True)
    return stream.getvalue()
