"""Trajectories, as steps."""
from collections.abc import Sequence
from typing import Any, Protocol

import numpy as np

from .. import units
from . import style


class Trace(Protocol):
    """What the figure needs of a trajectory."""

    columns: list[str]
    bias: Any
    is_steady: bool

    def __getitem__(self, name: str) -> Any: ...

    def caption(self) -> str: ...


def _draw_alone(ax: Any, trace: Trace, name: str, time: Any, colour: str) -> None:
    """What only a single trajectory has room for."""
    superposed = np.isnan(trace[name])
    if superposed.any():
        ax.axvspan(0, time[min(superposed.sum(), len(time) - 1)], color=colour, alpha=0.15, lw=0,
                   label="superposition")
    if name in ("level", "photons") and "detected" in trace.columns and trace["detected"].any():
        seen = trace["detected"] > 0
        ax.plot(time[seen], trace[name][seen], "v", color=style.INK, ms=4, label="detected")
    if ax.get_legend_handles_labels()[0]:
        ax.legend(frameon=False, fontsize="small")


def _draw_panel(ax: Any, traces: Sequence[Trace], name: str, factor: float, colour: str) -> None:
    opacity = max(len(traces)**-0.5, 0.08)
    for trace in traces:
        if name == "coherence":  # it drifts between events, so it is known only at them
            ax.plot(trace["time"] / factor, trace[name], ".", color=colour, ms=3, alpha=opacity)
        else:
            ax.step(trace["time"] / factor, trace[name], where="post", color=colour, lw=1.1,
                    alpha=opacity)
    highest = max(np.nanmax(trace[name], initial=1) for trace in traces)
    if name == "level" and highest < 5:
        ax.set_ylim(-0.2, highest + 0.2)
    ax.set_ylabel(r"$2\rho_{01}$" if name == "coherence" else style.label(name))
    ax.margins(y=0.15)
    ax.locator_params(axis="y", integer=name != "coherence", nbins=4)
    if len(traces) == 1:
        _draw_alone(ax, traces[0], name, traces[0]["time"] / factor, colour)


def draw(traces: Sequence[Trace], ax: Any = None) -> Any:
    names = [name for name in ("level", "photons", "coherence", "charge", "state")
             if traces and name in traces[0].columns]
    if not names:
        raise ValueError("there is no state that changes, and so nothing to draw; see frame()")
    bias = traces[0].bias
    pulse = bias is not None and bool(np.ptp(bias.exact) > 0) \
        and (ax is None or np.size(ax) > len(names))
    if ax is None:
        figure, axes = style.panels(len(names) + pulse, 1, 1.5 if len(names) > 1 else 2.5,
                                    sharex=True)
        figure.set_figwidth(5.4)
        several = f"{len(traces)} {'trajectories' if traces[0].is_steady else 'shots'}"
        axes[0].set_title(traces[0].caption() if len(traces) == 1 else several, fontsize="medium")
    else:
        figure, axes = style.given_panels(ax, 1)
    factor, unit = units.scale("s", traces[0]["time"])
    if pulse:
        volts, volt_unit = units.scale("V", bias.exact)
        axes[0].plot(bias.x / factor, bias.exact / volts, color=style.INK, lw=1.1)
        axes[0].set_ylabel(style.label("bias", volt_unit))
    for own, name, colour in zip(axes[pulse:], names, style.COLOURS):
        _draw_panel(own, traces, name, factor, colour)
    axes[-1].set_xlabel(style.label("time", unit))
    figure.align_ylabels(axes)
    return figure
