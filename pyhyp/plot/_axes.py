"""Where a plot draws, and where its legend goes."""

from matplotlib.axes import Axes

GUIDE = "0.75"


def given_or_new(ax: Axes | None) -> Axes:
    if ax is not None:
        return ax
    import matplotlib.pyplot as plt  # late: it picks a backend, which a given Axes does not need

    return plt.subplots(layout="constrained")[1]


def legend_below(ax: Axes, low: float, high: float) -> None:
    """Shows the range from low to high, and under it a legend that covers none of it."""
    legend = ax.legend(fontsize="small", loc="lower right", ncols=3, columnspacing=1)
    # The layout may yet shrink the Axes a little.
    share = min(1.1 * (legend.get_window_extent().y1 - ax.bbox.y0) / ax.bbox.height, 0.6)
    ax.set_ylim(low - (high - low) * share / (1 - share), high)
