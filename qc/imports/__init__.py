"""Readers for the files that people already have. Plain Python: bytes go in, values come out."""
