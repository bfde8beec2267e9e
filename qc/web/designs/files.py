from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify


def case_download(content: str, name: str) -> HttpResponse:
    disposition = content_disposition_header(True, f"{slugify(name) or 'case'}.toml") or ""
    return HttpResponse(
        content, "application/toml; charset=utf-8", headers={"Content-Disposition": disposition}
    )
