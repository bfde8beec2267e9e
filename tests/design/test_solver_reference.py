import pytest

from benchmarks.reference_sections import sample, their_moment
from design.section import ultimate


@pytest.mark.parametrize("first", range(0, 200, 50))
def test_the_ultimate_moment_agrees_with_structuralcodes(first):
    for seed in range(first, first + 50):
        drawn = sample(seed)
        expected = their_moment(drawn.theirs(), drawn.N)
        assert pytest.approx(expected, rel=1e-3) == ultimate(drawn.ours(), drawn.N).M, seed
