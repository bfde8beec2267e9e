"""Sealed documents: their data, their pages, their seal and its verification. No Django."""
