"""A design report cut down to its results: a record may hold thousands, and the notes give their working."""

from typing import Any

from qc.records.payload import Json

_REPORT = ("engine", "method", "verdict", "governing", "substrate", "values", "warnings")
_CHECK = ("id", "title", "clause", "demand", "capacity", "unit", "utilisation", "verdict")
_NOT_CHECKED = ("id", "title", "depends_on_bond")


class Abridger:
    """Keeps all that `pastille verify` compares. Words that reports have in common are held once."""

    def __init__(self) -> None:
        self._words: dict[object, Any] = {}

    def __call__(self, report: Json) -> Json:
        abridged: Json = self._shared(
            _only(report, _REPORT)
            | {
                "checks": [_only(check, _CHECK) for check in report["checks"]],
                "not_checked": [_only(skipped, _NOT_CHECKED) for skipped in report["not_checked"]],
            }
        )
        return abridged

    def _shared(self, value: Any) -> Any:
        if isinstance(value, str):
            return self._words.setdefault(value, value)
        if isinstance(value, list):
            return [self._shared(item) for item in value]
        if not isinstance(value, dict):
            return value
        if value.keys() == {"en", "fr"}:
            return self._words.setdefault((value["en"], value["fr"]), value)
        return {self._shared(key): self._shared(item) for key, item in value.items()}


def _only(whole: Json, keys: tuple[str, ...]) -> Json:
    return {key: whole[key] for key in keys}
