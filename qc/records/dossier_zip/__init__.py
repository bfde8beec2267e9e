"""Compares a dossier's ZIP with the list that its summary seals."""
