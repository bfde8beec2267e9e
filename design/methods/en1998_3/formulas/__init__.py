"""The formulas of EN 1998-3:2005, annex A, one function each, in N, mm and MPa.

Strains are plain ratios and angles are in radians. Capacities come before γ_el (A.4.1).
"""
