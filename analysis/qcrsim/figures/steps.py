"""One trajectory, as steps."""
from typing import Any, Protocol

import numpy as np

from .. import units
from . import style


class Trace(Protocol):
    """What the figure needs of a trajectory."""

    columns: list[str]
    bias: Any

    def __getitem__(self, name: str) -> Any: ...

    def caption(self) -> str: ...


def draw(trace: Trace) -> Any:
    names = [name for name in ("level", "photons", "coherence", "charge", "state")
             if name in trace.columns]
    if not names:
        raise ValueError("this device has one state, so there is nothing to draw; see frame()")
    pulse = trace.bias is not None and bool(np.ptp(trace.bias.exact) > 0)
    figure, axes = style.panels(len(names) + pulse, 1, 1.5 if len(names) > 1 else 2.5, sharex=True)
    figure.set_figwidth(5.4)
    factor, unit = units.scale("s", trace["time"])
    time = trace["time"] / factor
    if pulse:
        volts, volt_unit = units.scale("V", trace.bias.exact)
        axes[0].plot(trace.bias.x / factor, trace.bias.exact / volts, color=style.INK, lw=1.1)
        axes[0].set_ylabel(style.label("bias", volt_unit))
    for ax, name, colour in zip(axes[pulse:], names, style.COLOURS):
        if name == "coherence":  # it drifts between events, so it is known only at them
            ax.plot(time, trace[name], ".", color=colour, ms=3)
        else:
            ax.step(time, trace[name], where="post", color=colour, lw=1.1)
        if name == "level" and np.nanmax(trace[name], initial=0) < 5:
            ax.set_ylim(-0.2, np.nanmax(trace[name], initial=1) + 0.2)
        ax.set_ylabel(r"$2\rho_{01}$" if name == "coherence" else style.label(name))
        ax.margins(y=0.15)
        ax.locator_params(axis="y", integer=name != "coherence", nbins=4)
        superposed = np.isnan(trace[name])
        if superposed.any():
            ax.axvspan(0, time[min(superposed.sum(), len(time) - 1)], color=colour, alpha=0.15,
                       lw=0, label="superposition")
            ax.legend(frameon=False, fontsize="small")
    axes[0].set_title(trace.caption(), fontsize="medium")
    axes[-1].set_xlabel(style.label("time", unit))
    figure.align_ylabels()
    return figure
