"""Hitachi GP and PB gearmotors: the checks, the search and its explanation."""
