"""The members that the C-Sheet and ARMO tests start from."""

import design

SHEET = {"product": "csheet-240-300", "adhesive": "resin-55-hp"}
_COMMON = {"method": "csheet-ec2", "concrete": {"f_ck": 25}, "substrate": {"f_hm": 2.4, "f_hk": 1.68}}
_BEAM = {**_COMMON, "section": {"b": 300, "h": 500}, "steel": [{"A_s": 942, "d": 450, "f_yk": 500}]}


def builder(**base):
    def build(**tables):
        """With keys changed table by table. None removes a table or a key."""
        data = dict(base)
        for name, change in tables.items():
            if isinstance(change, dict):
                change = {
                    key: value for key, value in (data.get(name, {}) | change).items() if value is not None
                }
            data[name] = change
        return design.parse_case({name: table for name, table in data.items() if table is not None})

    return build


def check(case, **measured):
    return design.check(case, design.Measurements(**measured))


def figures(report, name):
    return report[name].demand, report[name].capacity


def skipped(report):
    return {gap.id for gap in report.not_checked}


def warns(report, words):
    return any(words in warning.en for warning in report.warnings)


slab = builder(
    **_COMMON,
    section={"b": 1000, "h": 200},
    steel=[{"A_s": 565, "d": 170, "f_yk": 500}],
    reinforcement={**SHEET, "b_f": 300},
    flexure={"M_0": 12, "M_Ed": 50, "V_Ed": 60, "role": "secondary"},
    anchorage={"l_b": 100, "F_Ed": 25},
)
beam = builder(
    **_BEAM,
    reinforcement={**SHEET, "b_f": 250, "layers": 2},
    flexure={"M_0": 60, "M_Ed": 195, "M_Ek": 140, "M_Eqp": 60, "V_Ed": 140, "V_Ek": 100},
    anchorage={"l_b": 200, "F_Ed": 20},
)
banded = builder(
    **_BEAM,
    reinforcement={**SHEET, "b_f": 150, "spacing": 300},
    shear={"V_Ed": 135, "scheme": "wrapped", "A_sw": 100, "s_w": 200, "f_ywk": 500},
)
column = builder(
    **_COMMON,
    section={"D": 400},
    steel=[{"A_s": 1256, "d": 200, "f_yk": 500}],
    reinforcement={**SHEET, "product": "csheet-240-400", "b_f": 600, "layers": 3},
    confinement={"N_Ed": 3500, "l_0": 2400, "e": 10},
)
prestressed = builder(
    **(_COMMON | {"concrete": {"f_ck": 40}}),
    section={"b": 300, "h": 600},
    tendons=[{"A_p": 600, "d": 480, "f_p01k": 1640, "f_pk": 1860, "sigma_p": 1100}],
    reinforcement={**SHEET, "b_f": 250},
    flexure={"M_0": 130, "M_Ed": 300, "M_Ek": 200, "M_Eqp": 130, "V_Ed": 120},
    anchorage={"l_b": 300, "M_Ed": 200},
)
