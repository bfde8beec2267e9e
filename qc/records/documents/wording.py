"""The methods name keys and products as a case file does. A document's reader has never seen one."""

import re
from functools import partial
from typing import Any

from design import catalogue
from design.outline import Key, keys_along, label_of, outline
from design.parsing import method_for
from design.text import Text
from qc.records.payload import Json

_NAME = re.compile(r"\[\[?[a-z_.]+\]\]?|(?<![\w.-])[a-z]\w*(?:[.-]\w+)*")
_QUOTED = Text("“{label}”", "« {label} »")
_MATHEMATICS = ("formula", "numbers")


def product_name(product: str) -> str:
    """A sheet or a case gives a catalogue id, or the name on the label."""
    item = catalogue.products().get(product) or catalogue.adhesives().get(product)
    return item.name if item else product


def in_plain_words(data: Any, case: Json) -> Any:
    """A copy of `data` whose texts bear the design editor's labels and the products' names."""
    return _reworded(data, outline(method_for(case).case))


def _reworded(data: Any, keys: tuple[Key, ...]) -> Any:
    if isinstance(data, list):
        return [_reworded(item, keys) for item in data]
    if not isinstance(data, dict):
        return data
    if data.keys() == {"en", "fr"}:
        return {language: _NAME.sub(partial(_plain, keys, language), text) for language, text in data.items()}
    return {name: item if name in _MATHEMATICS else _reworded(item, keys) for name, item in data.items()}


def _plain(keys: tuple[Key, ...], language: str, found: re.Match[str]) -> str:
    path = found[0].strip("[]")
    # A lone word, such as "concrete", is a word before it is a key.
    is_marked = path != found[0] or "." in path or "_" in path
    if is_marked and len(keys_along(keys, path)) == path.count(".") + 1:
        return _QUOTED.format(label=label_of(keys, path)).in_language(language)
    return product_name(found[0])
