"""Accounts, their tokens, and the ways in."""
