"""The formulas of Avis Technique 3.3/19-989_V3, one pure function each, in N, mm and MPa; strains in ‰."""
