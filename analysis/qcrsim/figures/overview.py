"""The figure of one run."""
from collections.abc import Iterator, Sequence
from typing import Any, Protocol

import numpy as np

from .. import units
from ..observable import Observable, Series
from . import curves, style


class Result(Protocol):
    """What the figure needs of a run."""

    observables: dict[str, Observable]
    series: dict[str, Series]
    parameters: dict[str, Any]

    def __iter__(self) -> Iterator[str]: ...


def _varies(result: Result, name: str) -> bool:
    return name in result.series and bool(np.ptp(result.series[name].exact) > 0)


def _main_series(result: Result) -> list[str]:
    coupled = "qubit_distribution" in result.series
    circuit = "coupled" if coupled else result.parameters.get("circuit.kind")
    counter = next((name.removesuffix("_c1") for name in result if name.endswith("_c1")), "")
    tails = [name for name in result.series if name.endswith("_tails")]
    waits = [name for name in result.series if name.endswith("_waiting_time")]
    if "power_trace" in result.series:
        names = ["noise_trace", "power_trace", "current_trace"]
    elif result.parameters["run.kind"] == "shots" and not tails:
        names = [name for name in ("bias", "ac_index") if _varies(result, name)]
        names += ["state_mean", "state_variance", "coherence"]
        names += ["photons_mean", "photons_fano"] if circuit == "resonator" else \
            ["excited_population", "first_arrival"]
        names += [] if circuit else ["current", "cooling_power"]
    elif waits:
        names = ["g2", "current_noise", *waits]
    elif tails:
        names = tails
    elif f"{counter}_distribution" in result.series:
        names = [f"{counter}_distribution", "emitted_distribution",
                 *(f"{counter}_{end}" for end in ("fano_vs_window", "scgf", "rate_function"))]
    else:
        names = ["photon_distribution"] if circuit != "qubit" else []
        island = result.parameters.get("refrigerator.kind") == "island"
        names += ["charge_distribution"] if island or not names else []
        names += ["qubit_distribution", "state_distribution"]
    return [name for name in dict.fromkeys(names) if name in result.series]


def _draw_gate(ax: Any, result: Result) -> None:
    noise, control = result.series["noise_trace"], result.series["feedback_trace"]
    time, _ = units.scale("s", noise.x)
    factor, unit = units.scale(noise.unit, noise.sampled, control.sampled)
    ax.plot(noise.x / time, noise.sampled / factor, color=style.COLOURS[0], lw=0.8, label="noise")
    ax.plot(noise.x / time, (noise.sampled + control.sampled) / factor, color=style.COLOURS[1],
            lw=0.8, label="with feedback")
    ax.set_ylabel(style.label("gate", unit))


def draw(result: Result, names: Sequence[str]) -> Any:
    names = names or _main_series(result)
    unknown = [name for name in names if name not in result.series]
    if unknown or not names:
        raise ValueError(f"no series {', '.join(unknown)}; there are {', '.join(result.series)}")
    stacked = len(names) > 1 and all(result.series[name].axis == "time" for name in names)
    ratios = [0.5 if name in ("bias", "ac_index") else 1 for name in names]
    figure, axes = style.panels(len(names), 1, 2 * sum(ratios) / len(names), sharex=True,
                                height_ratios=ratios) if stacked else style.panels(len(names))
    figure.set_figwidth(5.4 if stacked else figure.get_figwidth())
    explained = False
    for ax, name in zip(axes, names):
        series = result.series[name]
        if name == "noise_trace" and "feedback_trace" in result.series:
            _draw_gate(ax, result)
            style.legend(ax, ncol=2)
            continue
        (curves.draw_series if series.y is None else curves.draw_joint)(ax, series)
        if stacked and ax is not axes[-1]:
            ax.set_xlabel("")
        if not explained:
            style.legend(ax)
            explained = ax.get_legend() is not None
    figure.align_ylabels()
    return figure
