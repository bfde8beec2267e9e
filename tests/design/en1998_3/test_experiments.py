"""The warnings on FRP in shear say what the laboratory tests show."""

import csv
import math
from dataclasses import replace
from statistics import median

import pytest

from design.materials import f_ctm
from design.methods.en1998_3.bands import Bands
from tests.needs import corpus

pytestmark = pytest.mark.corpus
SCHEMES = {"W": "wrapped", "U": "u", "Side": "sides"}


def bands_of(row):
    """The file gives no corner radius, so 20 mm is taken."""

    def value(key):
        return float(row[key])

    scheme, d, width, beta = SCHEMES[row["scheme"]], value("d_mm"), value("wf_mm"), value("beta_deg")
    is_sheet = width == 1 or width >= 0.99 * value("sf_mm") * math.sin(math.radians(beta))
    return Bands(
        scheme, value("bw_mm"), 0.9 * d if scheme == "wrapped" else min(0.9 * d, d - value("dfrp_top_mm")),
        value("tf_mm"), value("Ef_MPa"), value("ffu_MPa"), width, None if is_sheet else value("sf_mm"),
        f_ctm(value("fc_MPa") - 8), beta, radius=20,
    )  # fmt: skip


@pytest.fixture(scope="module")
def beams():
    with (corpus() / "experiments" / "shear.csv").open(encoding="utf-8") as file:
        return [
            (bands_of(row), 1000 * float(row["Vf_kN"]))
            for row in csv.DictReader(file)
            if row["Vf_kN"] != "NA"
        ]


def share_below_design(beams):
    return sum(measured < bands.V_Rd_f / 1.15 for bands, measured in beams) / len(beams)


def test_a22_overestimates_sheets_and_close_bands(beams):
    dense = [(bands, measured) for bands, measured in beams if bands.overestimated]
    ratio = median(measured / replace(bands, gamma_fd=1).V_Rd_f for bands, measured in dense)
    assert 1 / ratio == pytest.approx(1.6, abs=0.06)
    assert share_below_design(dense) > 1 / 3


def test_other_open_bands_fall_short_once_in_ten(beams):
    others = [beam for beam in beams if not beam[0].overestimated and beam[0].scheme != "wrapped"]
    assert share_below_design(others) == pytest.approx(0.1, abs=0.02)


def test_spaced_closed_bands_never_fall_short(beams):
    closed = [beam for beam in beams if not beam[0].overestimated and beam[0].scheme == "wrapped"]
    assert len(closed) > 25
    assert share_below_design(closed) == 0
