"""Equations that print themselves, and the immutable record of a calculation."""
