"""Families of the incomplete beta function for the hunt."""

import itertools
from functools import partial

from beta_recipes import GENERAL, POSITIVE
from beta_truth import enclosure
from named_truth import Family
from pyhyp import beta_inc

OPTIONS = {
    "B": {},
    "B-upper": {"upper": True},
    "I": {"regularized": True},
    "I-upper": {"regularized": True, "upper": True},
}

BETA = {
    f"named/beta-{name}-{recipe.__name__.replace('_', '-')}": Family(
        partial(beta_inc, **options), partial(enclosure, most_bits=128, **options), recipe, 0.08
    )
    for (name, options), recipe in itertools.product(OPTIONS.items(), POSITIVE + GENERAL)
}
