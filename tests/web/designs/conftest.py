import pytest

from tests.site import WEAK, fresh, series, submit


@pytest.fixture
def weak_element(element, applicator):
    """Its anchorage fails: 17.57 kN against 20."""
    submit(applicator, element.zone, "pulloff", series(WEAK))
    return fresh(element)
