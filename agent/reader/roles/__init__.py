"""Stage 5: give each quantity and each option word its duty field, from the words around it."""
