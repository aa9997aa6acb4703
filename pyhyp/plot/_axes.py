"""Where a plot draws."""

from matplotlib.axes import Axes


def given_or_new(ax: Axes | None) -> Axes:
    if ax is not None:
        return ax
    import matplotlib.pyplot as plt  # late: it picks a backend, which a given Axes does not need

    return plt.subplots(layout="constrained")[1]
