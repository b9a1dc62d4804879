"""A fit: data and model on a linear and a logarithmic axis, above the residuals."""
import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from .. import units
from ..observable import Series
from . import style

Reading = Mapping[str, Any]  # how a curve was measured: its offsets, and the source of its errors


def _draw_curve(ax: Any, curve: Series, reading: Reading, x: Any, colour: str,
                logarithmic: bool) -> None:
    factor, unit = units.scale(curve.unit, curve.sampled)
    order = np.argsort(x)
    data, model = (values - reading.get("y_offset", 0) for values in (curve.sampled, curve.exact))
    has_both_signs = (data < 0).any()
    if logarithmic:
        data, model = abs(data), abs(model)
    errors = curve.error / factor if reading.get("errors") == "given" else None
    ax.errorbar(x, data / factor, errors, fmt="o", color=colour, ms=2, mew=0, elinewidth=0.5,
                label="data", zorder=1)
    ax.plot(x[order], model[order] / factor, color=style.INK, lw=0.9, label="model")
    name = style.label(re.sub(r"_\d+$", "", curve.name))
    if logarithmic:
        ax.set_yscale("log")
        ax.set_ylim(bottom=np.percentile(data[data > 0], 1) / factor / 3)
        name = f"|{name}|" if has_both_signs else name
    ax.set_ylabel(style.label(name, unit) if "$" not in name else f"{name} ({unit})")


def _draw_one(axes: Sequence[Any], curve: Series, reading: Reading, colour: str) -> None:
    factor, unit = units.scale(curve.axis_unit, curve.x)
    x = (curve.x - reading.get("x_offset", 0)) / factor
    for ax, logarithmic in zip(axes, (False, True)):
        _draw_curve(ax, curve, reading, x, colour, logarithmic)
    for ax in axes[2:3]:
        ax.axhspan(-2, 2, color=style.GREY, alpha=0.15, lw=0)
        ax.plot(x, (curve.sampled - curve.exact) / curve.error, "o", color=colour, ms=2, mew=0)
        ax.set_ylabel("residual / noise")
    axes[-1].set_xlabel(style.label(curve.axis, unit))
    is_shifted = reading.get("x_offset") or reading.get("y_offset")
    style.legend(axes[0], title="offsets removed" if is_shifted else None, title_fontsize="small")


def draw(curves: Mapping[str, Series], readings: Mapping[str, Reading], names: Sequence[str],
         ax: Any = None) -> Any:
    """A column for each curve. Given axes are filled from the top: one gets the linear plot."""
    unknown = [name for name in names if name not in curves]
    if unknown:
        raise ValueError(f"no curve {', '.join(unknown)}; there are {', '.join(curves)}")
    names = names or list(curves)
    if ax is None:
        figure, axes = style.panels(3 * len(names), len(names), 2, sharex="col",
                                    height_ratios=(1, 1, 0.65))
        figure.set_figwidth(max(5.4, figure.get_figwidth()))
    else:
        figure, axes = style.given_panels(ax, len(names))
    for i, name in enumerate(names):
        _draw_one(axes[i::len(names)], curves[name], readings.get(name, {}),
                  style.COLOURS[i % len(style.COLOURS)])
    figure.align_ylabels(axes)
    return figure
