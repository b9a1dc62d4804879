"""Sweeps, as curves and as maps."""
from collections.abc import Sequence
from typing import Any, Protocol

import numpy as np
from matplotlib.colors import LogNorm

from .. import units
from ..observable import Observable
from . import curves, style


class Sweep(Protocol):
    """What the figures need of a sweep."""

    axes: dict[str, Any]
    units: dict[str, str]
    shape: tuple[int, ...]

    def __getitem__(self, name: str) -> Observable: ...


def _axis(ax: Any, side: str, sweep: Sweep, key: str) -> Any:
    """Labels one side of the axes with a swept key, and returns its values as drawn."""
    values = sweep.axes[key]
    if values.dtype.kind != "f" and values.dtype.kind != "i":
        ax.set(**{f"{side}label": style.label(key), f"{side}ticks": range(len(values)),
                  f"{side}ticklabels": [str(text).replace("$", r"\$") for text in values]})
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
    columns = [c if c is None else np.moveaxis(c, along, -1)
               for c in (row.sampled, row.error, row.exact, row.theory)]
    truth = next(c for c in (row.exact, row.sampled, row.theory) if c is not None)
    factor, unit = units.scale(row.unit, truth)
    x = _axis(ax, "x", sweep, keys[along])
    if style.spans_decades(truth, ratio=100):
        ax.set_yscale("log")
    for number, index in enumerate(np.ndindex(*(len(sweep.axes[key]) for key in others))):
        member = Observable(name, row.unit, *(c if c is None else c[index] for c in columns))
        text = ", ".join(units.quantity(sweep.axes[key][i], sweep.units[key])
                         for key, i in zip(others, index)).replace("$", r"\$")
        colour = style.COLOURS[number % len(style.COLOURS)] if others else None
        curves.draw(ax, x, member, factor, colour, text)
    ax.set_ylabel(style.label(name, unit))
    if ax is ax.figure.axes[0]:
        style.legend(ax, title=", ".join(map(style.label, others)) or None, title_fontsize="small")


def draw_map(ax: Any, sweep: Sweep, name: str, column: str = "") -> None:
    row = sweep[name]
    column = column or next(c for c in ("sampled", "exact", "theory")
                            if getattr(row, c) is not None)
    values = getattr(row, column)
    factor, unit = units.scale(row.unit, np.nanmedian(abs(values)))
    x, y = (_axis(ax, side, sweep, key) for side, key in zip("xy", sweep.axes))
    norm = LogNorm() if style.spans_decades(values, ratio=100) else None
    mesh = ax.pcolormesh(x, y, values.T / factor, shading="nearest", cmap="cividis", norm=norm,
                         rasterized=True)
    ax.figure.colorbar(mesh, ax=ax, label=f"{style.label(name, unit)}, {column}")


def draw(sweep: Sweep, names: Sequence[str]) -> Any:
    family = int(np.prod(sweep.shape)) // max(sweep.shape)
    if not names or (family > len(style.COLOURS) and len(sweep.shape) > 2):
        raise ValueError("this sweep fits neither curves nor a map; see Sweep.frame()")
    figure, axes = style.panels(len(names), height=3)
    for ax, name in zip(axes, names):
        if family > len(style.COLOURS):
            draw_map(ax, sweep, name)
        else:
            draw_curves(ax, sweep, name)
    return figure
