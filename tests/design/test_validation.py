from pathlib import Path

import pytest

from benchmarks.validation import bond, flexure, shear, worked
from benchmarks.validation.corpus import summary
from tests.needs import corpus

PAGE = Path(__file__).parents[2] / "docs" / "validation.md"


def test_a_summary_counts_the_tests_below_their_design_value():
    # 21 ratios from 0.8 to 2.8: the second is the 5 % fractile, and two are below 1
    ratios = [step / 10 for step in range(8, 29)]
    assert summary(ratios) == ("21", "1.80", "0.90", "0.80", "2 (10 %)")


@pytest.mark.corpus
@pytest.mark.parametrize("part", [worked, bond, flexure, shear], ids=lambda part: part.__name__)
def test_the_validation_page_shows_what_the_methods_give_today(part):
    assert part.compare(corpus()) in PAGE.read_text(encoding="utf-8")
