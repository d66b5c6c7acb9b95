"""The ways that reading a revision can fail. Each message names the file."""


class Unreadable(Exception):
    """What was named is not a revision that can be read."""


class Unavailable(Exception):
    """This machine lacks what is needed to read it."""
