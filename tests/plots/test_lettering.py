import pytest

from qc.plots.lettering import runs


@pytest.mark.parametrize(
    ("text", "on_and_below_the_line"),
    [
        ("f_hk = 2", ["f", "hk", " = 2"]),
        ("tau_c_max_d²", ["τ", "c,max,d", "²"]),
        ("(x/d)_max", ["(x/d)", "max", ""]),
        ("checked_elsewhere", ["checked_elsewhere"]),
    ],
)
def test_a_symbol_takes_its_subscript_but_not_its_power(text, on_and_below_the_line):
    assert runs(text, symbols=True) == on_and_below_the_line
