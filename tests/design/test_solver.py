import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from design.bending import superpose
from design.section import (
    CrossSection,
    ElasticConcrete,
    Layer,
    Overloaded,
    ParabolaRectangle,
    Shape,
    SolverError,
    StressBlock,
    at_strain,
    elastic,
    elastic_plastic,
    find_root,
    tension_only,
    ultimate,
    under_moment,
)

seeded = settings(derandomize=True, max_examples=80, deadline=None)
STEEL = Layer("steel", 1000, 450, elastic_plastic(200_000, 435))
BEAM = CrossSection(Shape.of(300, 500), ParabolaRectangle(20), (STEEL,))
CRACKED = CrossSection(
    Shape.of(300, 500), ElasticConcrete(200_000 / 15), (replace(STEEL, law=elastic(200_000)),)
)


def strip(area=240, limit=6.0, eps_0=0.0):
    return Layer("frp", area, 500, tension_only(165_000), limit, -eps_0)


def test_a_parabola_rectangle_gives_the_textbook_block():
    x = 435_000 / (17 / 21 * 20 * 300)
    state = ultimate(BEAM)
    assert (state.x, state.M) == pytest.approx((x, 435 * (450 - 99 / 238 * x) / 1000))
    assert state.governs == "concrete"


def test_a_stress_block_gives_the_textbook_lever_arm():
    state = ultimate(replace(BEAM, concrete=StressBlock(20)))
    assert (state.x, state.M) == pytest.approx((90.625, 435 * (450 - 0.4 * 90.625) / 1000))


@pytest.mark.parametrize(("hogging", "width"), [(False, 1200), (True, 300)])
def test_a_flange_counts_only_in_compression(hogging, width):
    tee = replace(BEAM, shape=Shape.of(300, 500, 1200, 120, hogging))
    assert pytest.approx(ultimate(replace(BEAM, shape=Shape.of(width, 500))).M) == ultimate(tee).M


def test_the_strain_when_bonded_is_not_the_strips():
    state = ultimate(BEAM.plus(strip(eps_0=1.2)))
    assert state.governs == "frp"
    assert (state.strain("frp"), state.strain_at(500)) == pytest.approx((6.0, 7.2))


def test_a_bar_with_kappa_carries_its_mean_strain_over_kappa():
    law = elastic_plastic(200_000, 400, kappa=0.7)
    assert (law(0.7), law(1.5), law(-1)) == pytest.approx((200, 400, -200))


def test_a_cracked_elastic_section_matches_the_modular_ratio_method():
    x = (-15_000 + math.sqrt(15_000**2 + 2 * 300 * 15_000 * 450)) / 300
    state = under_moment(CRACKED, 100)
    assert (state.x, state.stress("steel")) == pytest.approx((x, 100e6 / (1000 * (450 - x / 3))))


def test_an_uncracked_section_matches_navier():
    state = under_moment(
        CrossSection(Shape.of(300, 500), ElasticConcrete(30_000, cracked=False), ()), 50, 300
    )
    assert state.sigma_c == pytest.approx(300e3 / 150e3 + 50e6 / (300 * 500**2 / 6))


def test_prestress_alone_bends_the_section_upwards():
    tendon = Layer("tendon", 500, 400, elastic(195_000), prestrain=5)
    state = under_moment(
        CrossSection(Shape.of(300, 500), ElasticConcrete(30_000, cracked=False), (tendon,)), 0
    )
    P = 1000 * state.force("tendon")
    assert state.curvature < 0
    assert state.sigma_c == pytest.approx(P / 150e3 - P * 150 / (300 * 500**2 / 6))


def test_in_service_the_strip_takes_only_what_is_added_after_bonding():
    strengthened = CRACKED.plus(strip())
    service = superpose(CRACKED, strengthened, 60, 100)
    added = under_moment(strengthened, 40)
    assert service.stress("frp") == pytest.approx(added.stress("frp"))
    assert service.stress("steel") == pytest.approx(
        under_moment(CRACKED, 60).stress("steel") + added.stress("steel")
    )
    assert superpose(CRACKED, strengthened, 60, 50).stress("frp") == 0


def test_first_yield_stops_at_the_strain_asked_for():
    state = at_strain(BEAM, "steel", 2.175)
    assert state.strain("steel") == pytest.approx(2.175)
    assert state.M < ultimate(BEAM).M


def test_a_wholly_compressed_section_turns_about_three_sevenths_of_its_height():
    assert ultimate(BEAM, 3000).strain_at(500 * 3 / 7) == pytest.approx(-2)


@pytest.mark.parametrize(
    "solve", [lambda: under_moment(BEAM, 200), lambda: ultimate(BEAM, 3500), lambda: ultimate(BEAM, -500)]
)
def test_actions_beyond_the_section_give_an_error_and_no_state(solve):
    with pytest.raises(Overloaded):
        solve()


def test_a_search_that_meets_no_number_gives_an_error():
    with pytest.raises(SolverError):
        find_root(lambda x: x - 1 if x in (0, 3) else math.nan, 0, 3)


def test_a_law_with_a_jump_gives_an_error_rather_than_a_state_out_of_equilibrium():
    snapping = replace(STEEL, law=lambda eps: 0.0 if eps < 10 else 3000.0)
    with pytest.raises(SolverError):
        ultimate(replace(BEAM, layers=(snapping,)))


@st.composite
def sections(draw):
    b, h, f_ck = draw(st.floats(150, 1200)), draw(st.floats(120, 1200)), draw(st.floats(12, 90))
    shape = Shape.of(b, h, *draw(st.sampled_from([(None, None), (3 * b, h / 5)])), draw(st.booleans()))
    steel = Layer(
        "steel",
        b * h * draw(st.floats(0.002, 0.025)),
        0.88 * h,
        elastic_plastic(200_000, 435),
        draw(st.sampled_from([10, math.inf])),
    )
    frp = Layer(
        "frp",
        b * draw(st.floats(0.05, 1.4)),
        h,
        tension_only(165_000),
        draw(st.floats(3, 9)),
        -draw(st.floats(0, 2)),
    )
    return CrossSection(shape, ParabolaRectangle.eurocode(f_ck, f_ck / 1.5), (steel, frp))


def with_strip(section, **changes):
    return replace(section, layers=(section.layers[0], replace(section.layers[1], **changes)))


@seeded
@given(sections(), st.floats(0, 0.3))
def test_thin_slices_of_the_ultimate_state_balance_its_actions(section, share):
    N = share * section.shape.area * section.concrete.f_c / 1000
    state = ultimate(section, N)
    forces = [(-state.force(layer.name), layer.depth) for layer in section.layers]
    for top, bottom, width in section.shape.bands:
        slice_height = max(min(bottom, state.x) - top, 0) / 400
        for depth in (top + (index + 0.5) * slice_height for index in range(400)):
            stress = section.concrete.stress(-state.strain_at(depth), state.eps_c)
            forces.append((stress * width * slice_height / 1000, depth))
    assert sum(force for force, _ in forces) == pytest.approx(
        N, abs=1e-4 * sum(abs(force) for force, _ in forces)
    )
    assert sum(force * (section.shape.centroid - depth) for force, depth in forces) / 1000 == pytest.approx(
        state.M, rel=1e-4
    )


@seeded
@given(sections())
def test_the_ultimate_state_touches_one_limit_and_crosses_none(section):
    state = ultimate(section)
    shares = [
        state.eps_c / section.concrete.eps_cu,
        *(state.strain(layer.name) / layer.limit for layer in section.layers),
    ]
    assert max(shares) == pytest.approx(1)


@seeded
@given(sections(), st.floats(1, 2))
def test_more_fibre_or_a_higher_strain_limit_never_lowers_the_resistance(section, factor):
    frp, floor = section.layers[1], ultimate(section).M * (1 - 1e-8)
    assert floor <= ultimate(with_strip(section, area=factor * frp.area)).M
    assert floor <= ultimate(with_strip(section, limit=factor * frp.limit)).M


@seeded
@given(sections(), st.floats(0.05, 0.9))
def test_curvature_grows_with_the_moment_up_to_the_ultimate_state(section, share):
    limit = ultimate(section)
    lower, higher = (under_moment(section, part * limit.M) for part in (share, share + 0.09))
    assert pytest.approx(share * limit.M, rel=1e-6) == lower.M
    assert 0 < lower.curvature < higher.curvature < limit.curvature
