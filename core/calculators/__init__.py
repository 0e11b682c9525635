"""Calculations that need no duty."""
