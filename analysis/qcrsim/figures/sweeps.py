"""Sweeps, as curves and as maps."""
from collections.abc import Sequence
from typing import Any, Protocol

import numpy as np
from matplotlib.colors import LogNorm, Normalize
from matplotlib.patheffects import withStroke

from .. import units
from ..observable import Observable
from . import curves, style


class Sweep(Protocol):
    """What the figures need of a sweep."""

    axes: dict[str, Any]
    units: dict[str, str]
    shape: tuple[int, ...]
    points: list[Any]

    def __getitem__(self, name: str) -> Observable: ...


def _axis(ax: Any, side: str, sweep: Sweep, key: str) -> Any:
    """Labels one side of the axes with a swept key, and returns its values as drawn."""
    values = sweep.axes[key]
    if values.dtype.kind != "f" and values.dtype.kind != "i":
        ax.set(**{f"{side}label": style.label(key), f"{side}ticks": range(len(values)),
                  f"{side}ticklabels": [str(text).replace("$", r"\$") for text in values]})
        if side == "x" and sum(len(str(text)) for text in values) > 30:
            ax.tick_params(axis="x", labelrotation=30, labelsize="small")
        return np.arange(len(values))
    factor, unit = units.scale(sweep.units[key], values)
    ax.set(**{f"{side}label": style.label(key, unit)})
    if style.is_geometric(values.astype(float)):
        ax.set(**{f"{side}scale": "log"})
    return values / factor


def draw_curves(ax: Any, sweep: Sweep, name: str) -> None:
    """Along the longest axis, with a curve for each value of the others."""
    row, keys = sweep[name], list(sweep.axes)
    along = len(keys) - 1 - int(np.argmax(sweep.shape[::-1]))
    others = [key for key in keys if key != keys[along]]
    truth = next(c for c in (row.exact, row.sampled, row.theory) if c is not None)
    factor, unit = units.scale(row.unit, truth)
    x = _axis(ax, "x", sweep, keys[along])
    if style.spans_decades(truth, ratio=100):
        ax.set_yscale("log")
    for number, index in enumerate(np.ndindex(*(len(sweep.axes[key]) for key in others))):
        member = row.part((*index[:along], slice(None), *index[along:]))
        text = ", ".join(units.quantity(sweep.axes[key][i], sweep.units[key])
                         for key, i in zip(others, index)).replace("$", r"\$")
        colour = style.COLOURS[number % len(style.COLOURS)] if others else None
        curves.draw(ax, x, member, factor, colour, text)
    if others:
        curves.explain_columns(ax, row)
    ax.set_ylabel(style.wrapped(style.label(name, unit)))


def _colour_scale(values: Any) -> tuple[Any, str]:
    """Logarithmic over decades, and about zero for both signs. A few outliers do not set it."""
    known = values[np.isfinite(values)]
    low, high = np.percentile(known, (1, 99))
    if style.spans_decades(known, ratio=30):
        positive = known[known > 0]
        return LogNorm(max(positive.min(), 1e-8 * positive.max()), positive.max()), "cividis"
    if low < 0 < high and min(-low, high) > 0.05 * max(-low, high):
        return Normalize(min(low, -high), max(-low, high)), "RdBu_r"
    return Normalize(*((low, high) if high > low else (known.min(), known.max()))), "cividis"


def _draw_contours(ax: Any, x: Any, y: Any, values: Any, bar: Any) -> None:
    """At the ticks of the colour bar, and labelled with their values."""
    low, high = max(np.nanmin(values), bar.norm.vmin), min(np.nanmax(values), bar.norm.vmax)
    levels = [tick for tick in bar.get_ticks() if low < tick < high]
    if levels and min(values.shape) > 2:
        lines = ax.contour(x, y, values, levels, colors="white", linewidths=0.6, linestyles="-")
        bar.add_lines(lines)
        for text in ax.clabel(lines, fmt="%g", fontsize="x-small"):
            text.set_path_effects([withStroke(linewidth=1.5, foreground=style.INK)])


def draw_map(ax: Any, sweep: Sweep, name: str, column: str = "") -> None:
    row = sweep[name]
    column = column or next(c for c in ("sampled", "exact", "theory")
                            if getattr(row, c) is not None)
    values = getattr(row, column)
    factor, unit = units.scale(row.unit, np.nanmedian(abs(values)))
    x, y = (_axis(ax, side, sweep, key) for side, key in zip("xy", sweep.axes))
    shown = values.T / factor
    norm, colours = _colour_scale(values / factor)
    mesh = ax.pcolormesh(x, y, shown, shading="nearest", cmap=colours, norm=norm, rasterized=True)
    beyond = bool(np.nanmin(shown) < norm.vmin), bool(np.nanmax(shown) > norm.vmax)
    bar = ax.figure.colorbar(mesh, ax=ax, extend={
        (False, False): "neither", (True, False): "min", (False, True): "max"}.get(beyond, "both"))
    _draw_contours(ax, x, y, shown, bar)
    if column == "sampled" and row.reliable is not None:
        across, up = np.nonzero(~row.reliable & np.isfinite(values))
        ax.plot(x[across], y[up], "o", ms=3.2, mew=0.7, mfc="white", color=style.INK)
    ax.set_title(style.wrapped(f"{style.label(name, unit)}, {column}", 36), fontsize="medium")


def draw(sweep: Sweep, names: Sequence[str], given: Any = None, needed: int = 0) -> Any:
    """Of the names, `needed` must find room in the `given` axes."""
    family = int(np.prod(sweep.shape)) // max(sweep.shape)
    if not names or (family > len(style.COLOURS) and len(sweep.shape) > 2):
        raise ValueError("this sweep fits neither curves nor a map; see Sweep.frame()")
    figure, axes = style.panels(len(names), height=3) if given is None \
        else style.given_panels(given, needed)
    longest = len(sweep.shape) - 1 - int(np.argmax(sweep.shape[::-1]))
    title = ", ".join(style.label(key) for i, key in enumerate(sweep.axes) if i != longest)
    explained: set[str] = set()
    for ax, name in zip(axes, names):
        if family > len(style.COLOURS):
            draw_map(ax, sweep, name)
        else:
            draw_curves(ax, sweep, name)
        style.name_levels(ax, next((own.parameters for own in sweep.points if own.observables), {}))
        entries = set(ax.get_legend_handles_labels()[1])
        if len(entries) > 1 and entries - explained:
            style.legend(ax, title=title or None, title_fontsize="small")
            explained |= entries
    return figure
