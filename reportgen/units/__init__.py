"""Kinds of quantity, and conversion between SI and the units people write and read."""
