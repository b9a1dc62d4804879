"""One observable along one axis."""
from typing import Any

import numpy as np

from .. import units
from ..observable import Observable, Series
from . import style

_MOST_MARKERS = 64


def draw(ax: Any, x: Any, row: Observable, factor: float = 1, colour: str | None = None,
         name: str | None = None, smooth: tuple[Any, Any] | None = None) -> None:
    """With a colour and a name, as one of a family; otherwise with a legend entry per column.

    `smooth` is a curve to draw in place of straight lines between the exact values."""
    def named(column: str) -> str | None:
        return column if colour is None else name if column == leading else None

    leading = next(column for column in ("exact", "sampled", "theory")
                   if getattr(row, column) is not None)
    if row.exact is not None:
        line = smooth or (x, row.exact)
        ax.plot(line[0], line[1] / factor, color=colour or style.INK, lw=1.1, label=named("exact"))
    if row.theory is not None:
        ax.plot(x, row.theory / factor, "--", lw=1.1, color=colour or style.COLOURS[1],
                label=named("theory"), scaley=leading == "theory" or _is_near(row))
    if row.sampled is not None and row.error is None:
        ax.plot(x, row.sampled / factor, color=colour or style.COLOURS[0], lw=0.8,
                label=named("sampled"))
    elif row.sampled is not None:
        _draw_estimates(ax, x, row, factor, colour or style.COLOURS[0], named("sampled"))


def _draw_estimates(ax: Any, x: Any, row: Observable, factor: float, colour: str,
                    label: str | None) -> None:
    """One whose error is not reliable is hollow, and has no bar."""
    shown = np.flatnonzero(np.isfinite(row.sampled)
                           & ((row.sampled > 0) | (ax.get_yscale() != "log")))
    shown = shown[::-(-len(shown) // _MOST_MARKERS) or 1]
    trusted = shown if row.reliable is None else shown[row.reliable[shown]]
    others = np.setdiff1d(shown, trusted)
    if len(trusted) or not len(others):
        ax.errorbar(x[trusted], row.sampled[trusted] / factor, row.error[trusted] / factor,
                    fmt="o" if row.exact is not None else "o-", ms=2.8, lw=0.8, color=colour,
                    label=label, zorder=3)
    if len(others):
        is_named = "error not reliable" in ax.get_legend_handles_labels()[1]
        ax.plot(x[others], row.sampled[others] / factor, "o", ms=3.2, mew=0.7, mfc="white",
                color=colour, label=None if is_named else "error not reliable", zorder=3)


def explain_columns(ax: Any, row: Observable) -> None:
    """Legend entries for the kinds of line in a family, whose own entries are its colours."""
    forms = {"sampled": "o", "exact": "-", "theory": "--"}
    shown = [column for column in forms if getattr(row, column) is not None]
    for column in shown if len(shown) > 1 else ():
        ax.plot([], [], forms[column], color=style.GREY, ms=2.8, lw=1.1, label=column)


def hermite(x: Any, y: Any, slopes: Any) -> tuple[Any, Any]:
    """The cubics that have the given values and slopes at each x."""
    t = np.linspace(0, 1, 24)[np.newaxis]
    width = np.diff(x)[:, np.newaxis]
    before = (1 + 2 * t) * y[:-1, np.newaxis] + t * width * slopes[:-1, np.newaxis]
    after = (3 - 2 * t) * y[1:, np.newaxis] + (t - 1) * width * slopes[1:, np.newaxis]
    return (x[:-1, np.newaxis] + t * width).ravel(), ((1 - t)**2 * before + t**2 * after).ravel()


def _is_near(row: Observable) -> bool:
    """A closed form that diverges must not squash the other columns."""
    truth = row.exact if row.exact is not None else row.sampled
    return bool(np.nanmax(abs(row.theory), initial=0) < 3 * np.nanmax(abs(truth), initial=0))


def _worth_showing(series: Series) -> Any:
    """Distributions without their invisible tails, and other series without their unsampled end."""
    best = series.exact if series.exact is not None else series.sampled
    keep = np.ones(len(series.x), dtype=bool)
    if series.name.endswith("_distribution"):
        visible = np.flatnonzero(np.nan_to_num(best) > 1e-6 * np.nanmax(best))
        keep[:visible[0]] = keep[visible[-1] + 1:] = False
    elif series.name.endswith(("_scgf", "_rate_function", "_fano_vs_window")) \
            and series.sampled is not None:
        known = np.flatnonzero(np.isfinite(series.sampled))
        keep[:max(known[0] - 1, 0)] = keep[known[-1] + 2:] = False
    return keep


def draw_series(ax: Any, series: Series, slopes: Any = None) -> None:
    """With the `slopes` of its exact values, those are drawn as a smooth curve."""
    keep = _worth_showing(series)
    row, x = series.part(keep), series.x[keep]
    x_factor, x_unit = units.scale(series.axis_unit, x)
    factor, unit = units.scale(row.unit, row.sampled, row.exact)
    truth = row.exact if row.exact is not None else row.sampled
    peaked = series.name.endswith("_distribution") and len(x) > 12 and np.nanargmax(truth) > 0
    linear = peaked or series.name.endswith(("_rate_function", "_trace", "bias"))
    falls = series.name == "excited_population" and truth[0] > 2 * np.nanmin(truth) > 0
    if falls or (not linear and style.spans_decades(truth, ratio=100)):
        ax.set_yscale("log")
    if style.is_geometric(x):
        ax.set_xscale("log")
    elif not series.axis_unit and (x == x.round()).all():
        ax.locator_params(axis="x", integer=True, nbins=6)
    smooth = None if slopes is None else hermite(x / x_factor, row.exact, slopes[keep] * x_factor)
    draw(ax, x / x_factor, row, factor, smooth=smooth)
    if ax.get_yscale() == "log":
        unseen = 1e7 if series.name == "excited_population" else 30
        _limit_decades(ax, truth / factor, None if row.sampled is None else row.sampled / factor,
                       unseen)
    ax.set(xlabel=style.label(series.axis, x_unit), ylabel=style.label(series.name, unit))
    counter = next((series.name.removesuffix(end) for end in (
        "_waiting_time", "_fano_vs_window", "_scgf", "_rate_function")
        if series.name.endswith(end)), None)
    if counter:
        ax.set_title(style.label(counter), fontsize="medium")


def _limit_decades(ax: Any, truth: Any, sampled: Any, unseen: float) -> None:
    """The axis goes on below the smallest sampled value by the factor `unseen` at most."""
    low, high = np.nanmin(truth[truth > 0]), np.nanmax(truth)
    if sampled is not None and (sampled > 0).any():
        low = max(low, np.nanmin(sampled[sampled > 0]) / unseen)
    ax.set_ylim(max(low, 1e-16 * high) / 2, 2 * high)


def draw_joint(ax: Any, series: Series) -> None:
    values = np.nan_to_num(series.sampled if series.sampled is not None else series.exact)
    seen = values > 1e-6 * values.max()
    assert series.y is not None
    xs, columns = np.unique(series.x[seen], return_inverse=True)
    ys, rows = np.unique(series.y[seen], return_inverse=True)
    grid = np.zeros((len(ys), len(xs)))
    grid[rows, columns] = values[seen]
    ax.figure.colorbar(ax.pcolormesh(xs, ys, grid, shading="nearest", cmap="cividis",
                                     rasterized=True), ax=ax, label="probability")
    ax.locator_params(integer=True, nbins=5)
    ax.set(xlabel=style.label(series.axis), ylabel=style.label(series.y_axis or ""))
