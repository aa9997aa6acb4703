"""Bound levels and resonances of a mean field, as the zeros of its Jost function."""
