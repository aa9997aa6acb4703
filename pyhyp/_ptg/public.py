"""Marks what `pyhyp` exports."""

from typing import TypeVar

Exported = TypeVar("Exported")


def public(thing: Exported) -> Exported:
    """Pickles and reprs then name `pyhyp.NAME`, which outlasts any move of the source."""
    thing.__module__ = "pyhyp"
    return thing
