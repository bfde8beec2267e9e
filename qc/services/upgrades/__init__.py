"""Judges a site again when the release, the catalogue or its rulebook has changed."""
