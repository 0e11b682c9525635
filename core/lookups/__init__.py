"""Answers that are read from the catalog: model data, machine classes and terms."""
