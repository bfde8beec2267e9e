"""The formulas of Avis Technique 3.3/20-1021_V3, one function each, in N, mm and MPa.

Strains are plain ratios.
"""
