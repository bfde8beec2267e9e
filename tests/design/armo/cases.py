from tests.design.csheet.cases import builder

MESH = {"product": "armo-l500", "adhesive": "armo-crete-d", "b_f": 1000}

garage = builder(
    method="armo",
    concrete={"f_ck": 20},
    section={"b": 1000, "h": 280},
    steel=[{"A_s": 620, "d": 260, "f_yk": 460, "eps_su": 20}],
    reinforcement={**MESH, "t_f": 0.117, "d_f": 285},
    flexure={"M_0": 48.4, "M_Ed": 84.6, "M_Ek": 60.8},
    anchorage={"l_b": 300, "M_Ed": 61.9},
)
column = builder(
    method="armo",
    concrete={"f_ck": 20},
    section={"D": 300},
    steel=[{"A_s": 452, "d": 150, "f_yk": 460}],
    reinforcement={**MESH, "t_f": 0.117},
    confinement={"N_Ed": 1470},
)
banded = builder(
    method="armo",
    concrete={"f_ck": 25},
    section={"b": 300, "h": 500},
    steel=[{"A_s": 942, "d": 450, "f_yk": 500}],
    reinforcement={**MESH, "layers": 2},
    shear={"V_Ed": 50, "scheme": "wrapped"},
)
