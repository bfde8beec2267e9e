"""The equations of SIA 166:2024, one function each. Units: mm, mm², MPa, kN and ‰."""
