"""What the figures of the paper share."""
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.colors import BoundaryNorm, ListedColormap

import qcrsim
from qcrsim.figures import style
from qcrsim.scenario import Settings

FOLDER = Path(__file__).resolve().parent
MICRO_EV = 1.602176634e-25


def sweep(name: str, settings: Settings = None, sample: bool = True) -> qcrsim.Sweep:
    result = (qcrsim.run if sample else qcrsim.solve)(FOLDER / f"{name}.yaml", settings, db=None)
    if not isinstance(result, qcrsim.Sweep) or result.failure or result.verdict == "disagrees":
        raise SystemExit(f"{name}: {result.failure or result.reason}")
    return result


def in_gaps(result: qcrsim.Sweep, energy: Any) -> Any:
    return energy / result.points[0].parameters["refrigerator.gap"]


def bias_in_gaps(result: qcrsim.Sweep) -> Any:
    return in_gaps(result, result.axes["drive.bias"] * MICRO_EV * 1e6)


def dots(ax: Any, x: Any, row: qcrsim.Observable, colour: str, which: Any = ..., every: int = 1,
         factor: float = 1) -> None:
    """The sampled column, where it is resolved."""
    values, errors = row.sampled[which][::every] / factor, row.error[which][::every] / factor
    resolved = errors < 0.5 * abs(values)
    ax.errorbar(x[::every][resolved], values[resolved], errors[resolved], fmt="o", ms=2.5, lw=0.8,
                color=colour, zorder=3)


def key(ax: Any, entries: dict[str, str], **options: Any) -> None:
    """A legend of the labelled curves, and of line styles: {label: format}."""
    for text, form in entries.items():
        ax.plot([], [], form, color=style.GREY, ms=2.5, lw=1.1, label=text)
    ax.legend(frameon=False, fontsize="x-small", **options)


def quality_map(ax: Any, x: Any, y: Any, error: Any, title: str) -> Any:
    colours = ListedColormap([style.COLOURS[0], style.COLOURS[5], "#e8e8e8"])
    ax.set_title(title, fontsize="medium")
    return ax.pcolormesh(x, y, np.nan_to_num(abs(error), nan=1).clip(max=1).T, shading="nearest",
                         cmap=colours, norm=BoundaryNorm([0, 0.01, 0.1, 1.1], 3), rasterized=True)
