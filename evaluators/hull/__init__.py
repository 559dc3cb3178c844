"""Resistance and mass of the hull and its foils."""
