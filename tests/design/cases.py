"""The beam that the framework's tests start from."""

import copy

import design

BEAM = {
    "method": "sia166",
    "concrete": {"f_ck": 30},
    "section": {"b": 300, "h": 500},
    "steel": [{"A_s": 942, "d": 450, "f_yk": 500}],
    "reinforcement": {
        "kind": "strip", "b_f": 100, "t_f": 1.2, "E_fk": 165000, "f_fuk": 2900, "eps_fuk": 17.6, "count": 2,
        "exposure": "sheltered",
    },
    "substrate": {"f_hm": 2.9, "f_hk": 2.03},
    "flexure": {"M_0": 60, "M_Ed": 220},
    "anchorage": {"l_b": 150, "F_Ed": 20},
}  # fmt: skip

WEAK = design.Measurements(f_hm=2.25, f_hk=1.575)


def document(**tables):
    """The beam with keys changed table by table. None removes a table or a key."""
    data = copy.deepcopy(BEAM)
    for name, change in tables.items():
        if isinstance(change, dict):
            merged = {**data.get(name, {}), **change}
            change = {key: value for key, value in merged.items() if value is not None}
        data[name] = change
    return {name: table for name, table in data.items() if table is not None}


def beam(**tables):
    return design.parse_case(document(**tables))
