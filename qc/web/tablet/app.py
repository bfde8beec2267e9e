"""Serves the tablet app. Its files hold no data, so only the way in asks for a login."""

import json
from pathlib import PurePosixPath

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.urls import reverse
from django.utils.translation import get_language
from django.views.decorators.cache import never_cache
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_safe

from qc.web.tablet.release import ICON_SIZES, MEDIA_TYPES, SHELL, WORKER, current_release

FOREVER = "public, max-age=31536000, immutable"


@require_safe
@never_cache
def shell(request: HttpRequest) -> HttpResponse:
    return HttpResponse(current_release().shell())


@login_not_required
@require_safe
@gzip_page
def asset(request: HttpRequest, release: str, name: str) -> HttpResponse:
    current = current_release()
    content = current.shell() if name == SHELL else current.files.get(name)
    if release != current.id or content is None:
        raise Http404
    headers = {"Cache-Control": FOREVER, "Pastille-Release": current.id}
    return HttpResponse(content, MEDIA_TYPES[PurePosixPath(name).suffix], headers=headers)


@login_not_required
@require_safe
@never_cache
def service_worker(request: HttpRequest) -> HttpResponse:
    release = current_release()
    files = [release.url(name) for name in release.files if name != WORKER]
    described = json.dumps({"id": release.id, "shell": release.url(SHELL), "files": files})
    return HttpResponse(f"self.RELEASE = {described};\n".encode() + release.files[WORKER], MEDIA_TYPES[".js"])


@login_not_required
@require_safe
def manifest(request: HttpRequest) -> HttpResponse:
    url = current_release().url
    icons = [
        {
            "src": url(f"icon-{size}.png"),
            "sizes": f"{size}x{size}",
            "type": "image/png",
            "purpose": "any maskable",
        }
        for size in ICON_SIZES
    ]
    described = {
        "id": reverse("tablet"),
        "name": "Pastille",
        "lang": get_language(),
        "start_url": reverse("tablet"),
        # Wider than the app, so that logging in stays inside its window.
        "scope": "/",
        "display": "standalone",
        "theme_color": "#16222e",
        "background_color": "#eef1f3",
        "icons": icons,
    }
    return JsonResponse(described, content_type="application/manifest+json")
