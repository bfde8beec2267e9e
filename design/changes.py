"""What differs between two case documents."""

from collections.abc import Mapping
from typing import Any

from design.outline import Key, keys_along, label_of, outline, shown
from design.parsing import method_for
from design.text import Text


def differences(old: Mapping[str, Any], new: Mapping[str, Any]) -> dict[str, Any]:
    """The dotted keys whose values differ, with their new values."""
    before, after = _flatten(old), _flatten(new)
    return {path: after.get(path) for path in {**after, **before} if before.get(path) != after.get(path)}


def described_differences(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[dict[str, Any]]:
    """For people: each has `key`, `label`, `unit`, and `old` and `new` as a number, words, or None."""
    before = _flatten(old)
    old_keys, new_keys = (outline(method_for(document).case) for document in (old or new, new))
    rows = []
    for path, value in differences(old, new).items():
        keys = old_keys if value is None else new_keys
        key = next((part for part in reversed(keys_along(keys, path)) if isinstance(part, Key)), None)
        rows.append(
            {
                "key": path,
                "label": label_of(keys, path).to_json(),
                "unit": key.unit if key else "",
                "old": _shown(key, before.get(path)),
                "new": _shown(key, value),
            }
        )
    return rows


def _shown(key: Key | None, value: Any) -> Any:
    if value is None:
        return None
    return shown(key, value) if key else Text.same(str(value)).to_json()


def _flatten(document: Any, prefix: str = "") -> dict[str, Any]:
    if isinstance(document, list) and any(isinstance(row, Mapping) for row in document):
        document = dict(enumerate(document))
    if not isinstance(document, Mapping):
        return {prefix[:-1]: document}
    return {
        path: leaf
        for key, value in document.items()
        for path, leaf in _flatten(value, f"{prefix}{key}.").items()
    }
