"""Duty in, result and log out: formulas, checks and the typed tools."""
