"""The steps of a selection that do not depend on the series."""
