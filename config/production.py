"""What production insists on. With any of it wrong, no command starts."""

import ipaddress
from collections.abc import Iterator, Mapping
from typing import Any
from urllib.parse import urlsplit

LEAST_KEY_LENGTH = 50
LEAST_KEY_VARIETY = 10


def refuse_unsafe_settings(settings: Mapping[str, Any]) -> None:
    if faults := list(unsafe_settings(settings)):
        raise SystemExit("Pastille will not start in production:" + "".join(f"\n- {f}" for f in faults))


def unsafe_settings(settings: Mapping[str, Any]) -> Iterator[str]:
    if not _is_lasting_address(settings["PUBLIC_URL"]):
        yield (
            "PASTILLE_URL must be the https:// address at which users reach the service, with a host name "
            "and no path. It is sealed into every record's QR code, so choose a name that you will keep."
        )
    key = settings["SECRET_KEY"]
    if len(key) < LEAST_KEY_LENGTH or len(set(key)) < LEAST_KEY_VARIETY:
        yield (
            f"PASTILLE_SECRET_KEY must be at least {LEAST_KEY_LENGTH} random characters: "
            "`openssl rand -hex 32` makes one."
        )
    if settings["DEBUG"]:
        yield "PASTILLE_DEBUG must be off: its error pages show the settings to anyone."
    if "*" in settings["ALLOWED_HOSTS"]:
        yield "PASTILLE_HOSTS must list names, not *."
    if settings["PROXIES"] < 1:
        yield "PASTILLE_PROXIES must count the proxies in front, of which one serves HTTPS: 1 with Caddy."
    if not settings["DATABASES"]["default"]["ENGINE"].endswith("postgresql"):
        yield "DATABASE_URL must name a PostgreSQL database."
    if not settings["REDIS_URL"]:
        yield "REDIS_URL must name a Redis server, or no worker would hear of any work."


def _is_lasting_address(url: str) -> bool:
    parts = urlsplit(url)
    try:
        ipaddress.ip_address(parts.hostname or "")
    except ValueError:
        return url == f"https://{parts.netloc}" and bool(parts.hostname) and "@" not in parts.netloc
    return False
