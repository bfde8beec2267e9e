"""A null character or an absurd number, anywhere in a request, never ends in a server error."""

import pytest
from django.http import QueryDict

from tests.security.walk.walker import stated

HUGE = "9" * 30
# Python's `isdigit` accepts "²", and `int` does not.
ODD_NUMBERS = (HUGE, "²")


def someone(allowed):
    return "engineer" if "engineer" in allowed else "administrator"


@pytest.fixture
def asked(monkeypatch):
    """The names that views look for in queries and forms."""
    names = set()
    for method in ("__getitem__", "getlist"):

        def spy(fields, name, *default, real=getattr(QueryDict, method)):  # noqa: B008
            names.add(name)
            return real(fields, name, *default)

        monkeypatch.setattr(QueryDict, method, spy)
    return names


def test_in_a_path(walker):
    faults = [
        (name, method, odd, status)
        for name, method, allowed in stated()
        for value in walker.arguments(name).values()
        for before, _value, after in [walker.path(name).rpartition(str(value))]
        for odd in ("%00", HUGE)
        if (status := walker.send(someone(allowed), name, method, path=before + odd + after).status)
        not in (400, 404)
    ]

    assert not faults, "\n".join(map(str, faults))


def test_in_each_field_of_a_query_or_a_form(walker, asked):
    faults, tried = [], 0
    for name, method, allowed in stated():
        if name.startswith("api:") and method != "get":
            continue
        who = someone(allowed)
        asked.clear()
        walker.send(who, name, method)
        fields = sorted(asked - {"csrfmiddlewaretoken", "format"})
        changes = [dict.fromkeys(fields, odd) for odd in ODD_NUMBERS if fields]
        statuses = [walker.send(who, name, method, change).status for change in changes]
        # One field's refusal may have spared the others.
        if statuses and statuses[0] in (400, 404):
            statuses += [walker.send(who, name, method, {field: HUGE}).status for field in fields]
        tried += len(statuses)
        if any(status >= 500 for status in statuses):
            faults.append((name, method, statuses))
        if fields and walker.send(who, name, method, {fields[0]: "a\0b"}).status != 400:
            faults.append((name, method, "NUL"))

    assert tried > 300
    assert not faults, "\n".join(map(str, faults))
