"""Accounts, teams and the administrator's pages."""
