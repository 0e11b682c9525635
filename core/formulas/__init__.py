"""The formulas, each written once."""
