"""Read the data that a sealed file carries, which must be the same by every route that leads to it."""

import json
from collections.abc import Iterable
from typing import Any

from qc.records.sealing.breach import Breach, BreachError, require
from qc.records.sealing.bridge import DATA_FILE
from qc.records.sealing.objects import inflated, is_plain_flate, parts

MAX_DATA_BYTES = 64 * 2**20

_SPECIFICATION = {"/Type", "/F", "/UF", "/Desc", "/AFRelationship", "/EF"}
_STREAM = {"/Type", "/Subtype", "/Params", "/Filter", "/Length"}
_ROUTES = {"/EmbeddedFiles", "/AF", "/EF", "/RF", "/FS"}


def routes(objects: Iterable[Any]) -> list[str]:
    """Each sign of an attachment, wherever it is and whether or not anything leads to it."""
    found: list[str] = []
    for part in (part for each in objects for part in parts(each) if isinstance(part, dict)):
        found += part.keys() & _ROUTES
        if "/Type" in part and part["/Type"] == "/EmbeddedFile":
            found.append("/EmbeddedFile")
    return sorted(found)


def embedded_data(root: Any, objects: Iterable[Any]) -> bytes | None:
    """None if it is too large to unpack. Raises `BreachError` unless there is exactly one attachment."""
    require(routes(objects) == ["/AF", "/EF", "/EmbeddedFile", "/EmbeddedFiles"], Breach.AMBIGUOUS)
    try:
        tree = root["/Names"]["/EmbeddedFiles"]
        name, listed = tree["/Names"]
        (associated,) = root["/AF"]
        specification = listed.get_object()
        streams = specification["/EF"]
        stream = streams["/F"]
        single = (
            tree.keys() == {"/Names"}
            and associated.get_object() is specification
            and specification.keys() == _SPECIFICATION
            and name == specification["/F"] == specification["/UF"] == DATA_FILE
            and streams.keys() == {"/F", "/UF"}
            and streams["/UF"] is stream
            and stream.keys() == _STREAM
            and stream["/Type"] == "/EmbeddedFile"
            and is_plain_flate(stream)
        )
    except (KeyError, ValueError) as error:
        raise BreachError(Breach.AMBIGUOUS) from error
    require(single, Breach.AMBIGUOUS)
    return inflated(stream, MAX_DATA_BYTES)


def repeats_a_key(data: bytes) -> bool:
    """Of two values for one key, some programs take the first and others the last."""

    def check(pairs: list[tuple[str, object]]) -> None:
        require(len(dict(pairs)) == len(pairs))

    try:
        json.loads(data, object_pairs_hook=check)
    except BreachError:
        return True
    return False
