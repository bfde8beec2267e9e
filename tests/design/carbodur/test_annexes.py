"""The values that the approval prints in its annexes 1 and 4."""

import pytest

import design
from design.methods.carbodur.formulas import composite
from tests.design.carbodur.members import near, report_of

ANNEX_4 = {
    "method": "carbodur-tr55",
    "concrete": {"f_ck": 20},
    "section": {"b": 1000, "h": 200},
    "steel": [{"A_s": 628, "d": 170, "f_yk": 500, "E_s": 205_000}],
    "reinforcement": {
        "product": "carbodur-nsm-1.030", "adhesive": "sikadur-330", "count": 12,
        "groove_width": 11, "groove_depth": 14, "f_at": 25,
    },
    "substrate": {"f_hk": 1.55},
    "flexure": {"M_0": 0, "M_Ed": 55.85, "V_Ed": 55, "role": "secondary"},
    "anchorage": {"l_b": 177.5, "M_Ed": 43.76},
}  # fmt: skip


@pytest.mark.parametrize(
    ("product", "E_fd", "f_fd", "in_service"),
    [
        ("s1012", 142_857, 1913, 1243),
        ("m1014", 177_489, 2111, 1372),
        ("nsm-1.030", 142_900, 1741, 1132),
        ("bc6", 147_200, 1794, 1166),
        ("bc8", 129_900, 1385, 900),
        ("bc10", 121_200, 1200, 780),
        ("bc12", 121_200, 1200, 780),
    ],
)
def test_annex_1_by_tr55(product, E_fd, f_fd, in_service):
    values = report_of("carbodur-tr55-beam", reinforcement={"product": f"carbodur-{product}"}).values
    assert (values["E_fd"], values["f_fd"]) == near((E_fd, f_fd), 6e-4)
    assert composite.sigma_f_lim_tr55(values["f_fd"], sigma_s_lim=9999) == near(in_service, 6e-4)
    assert (values["eps_mt_lim"], values["eps_fd_lim"]) == (8.5, 8)


@pytest.mark.parametrize(
    ("product", "E_f", "f_fud", "percent", "in_service"),
    [
        ("s1012", 170_000, 1612, 0.85, 1440),
        ("m1014", 210_000, 1664, 0.8, 1490),
        ("nsm-1.030", 170_000, 1612, 0.85, 1440),
        ("bc6", 175_000, 1612, 0.85, 1440),
        ("bc8", 153_000, 1300, 0.85, 1160),
        ("bc10", 150_000, 1196, 0.8, 1068),
        ("bc12", 150_000, 1196, 0.8, 1068),
    ],
)
def test_annex_1_by_the_afgc(product, E_f, f_fud, percent, in_service):
    values = report_of("carbodur-afgc-beam", reinforcement={"product": f"carbodur-{product}"}).values
    assert (values["E_f"], values["f_fud"]) == near((E_f, f_fud), 1e-6)
    assert values["eps_fud"] / 10 == pytest.approx(percent, abs=0.008)  # M: 1664 / 210 000 = 0.792 %
    f_fu = design.catalogue.products()[f"carbodur-{product}"].properties["f_fu"]
    assert composite.f_fd_service(f_fu) == near(in_service, 3e-3)


def test_annex_4():
    report = design.check(design.parse_case(ANNEX_4))
    printed = {
        "M_Rd0": 43.76, "T_nsm_max": 20.4, "l_nsm_max": 177.5, "T_nsm_ad": 34.6, "T_nsm_lim": 28.3,
        "T_ul": 52.3, "tau_lim_c": 0.83, "tau_ad_lim": 5,
    }  # fmt: skip
    assert {symbol: report.values[symbol] for symbol in printed} == near(printed, 6e-3)
    assert report["anchorage"].verdict == "pass"
    assert report["anchorage_length"].verdict == "fail"


def test_the_force_in_one_bar_of_annex_4():
    # At 253 MPa, x = 60.3: the steel's 188.3 kN and the bars' 91.1 kN give 188.3 × 0.1491 + 91.1 × 0.1721
    assert design.check(design.parse_case(ANNEX_4)).values["F_Ed"] == near(7.59, 5e-3)
