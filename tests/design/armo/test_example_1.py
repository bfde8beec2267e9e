"""The garage slab of the design basis, against its printout."""

import pytest

from tests.design.armo.cases import garage
from tests.design.csheet.cases import check, figures

PRINTED = {
    "M_Rd0": "62.0", "M_Re0": "71.3", "eta_M": "1.37", "A_f_min": "115", "M_Rd": "84.9", "F_f_Rd": "93.6",
    "eps_c_0": "0.351", "x_0": "61.2", "eps_s_0": "1.142",
    "eps_c_min": "1.265", "x_min": "51.1", "eps_s_min": "5.167", "eps_f_min": "4.500",
    "eps_c_ser": "0.440", "x_ser": "62.2", "eps_s_ser": "1.399", "eps_f_ser": "0.291",
    "sigma_c": "7.84", "sigma_s_mean": "279.9", "sigma_f": "69.8", "F_Ed": "30.85", "l_bd": "129.6",
}  # fmt: skip


@pytest.fixture(scope="module")
def report():
    return check(garage())


@pytest.mark.parametrize(("symbol", "printed"), PRINTED.items())
def test_a_printed_value_is_reproduced_to_its_last_digit(report, symbol, printed):
    decimals = len(printed.partition(".")[2])
    assert f"{report.values[symbol]:.{decimals}f}" == printed


def test_the_steel_is_judged_at_the_crack_where_it_fails(report):
    # 279.88 / 0.7 against 0.8 × 460
    assert figures(report, "service_steel") == pytest.approx((399.8, 368), rel=1e-4)
    assert [result.id for result in report.checks if result.verdict != "pass"] == ["service_steel"]


def test_the_other_service_limits(report):
    assert (report["service_concrete"].capacity, report["service_frp"].capacity) == (12, 450)
