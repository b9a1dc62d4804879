"""The figure of one run."""
from collections.abc import Iterator, Sequence
from typing import Any, Protocol

import numpy as np

from .. import units
from ..headlines import subject
from ..observable import Observable, Series
from . import curves, style

_DRIVES = ("bias", "ac_index")


class Result(Protocol):
    """What the figure needs of a run."""

    observables: dict[str, Observable]
    series: dict[str, Series]
    parameters: dict[str, Any]

    def __iter__(self) -> Iterator[str]: ...


def _varies(result: Result, name: str) -> bool:
    own, start = result.series.get(name), result.series.get(f"start_{name}")
    return own is not None and bool(np.ptp([*own.exact, *(start.exact if start else ())]) > 0)


def _courses(result: Result) -> list[str]:
    main = {"reset": ["coherence", "excited_population", "first_arrival"],
            "ring-down": ["photons_mean", "photons_fano"],
            "junctions": ["current", "cooling_power"],
            "network": ["state_mean", "state_variance"]}[subject(result.parameters)]
    if "start_excited_population" in result.series:
        main = [name for name in main if name != "first_arrival"]
    return [name for name in _DRIVES if _varies(result, name)] + main


def _main_series(result: Result) -> list[str]:
    counter = next((name.removesuffix("_c1") for name in result if name.endswith("_c1")), "")
    counts = [f"{counter}_distribution"] if f"{counter}_distribution" in result.series else []
    tails = [name for name in result.series if name.endswith("_tails")]
    waits = [name for name in result.series if name.endswith("_waiting_time")]
    if "noise_trace" in result.series:
        names = ["noise_trace", "power_trace", "current_trace"]
    elif tails:
        names = tails
    elif result.parameters.get("run.kind") == "shots":
        names = _courses(result)[:3 if counts else None] + counts
    elif waits:
        names = [*counts, "g2", "current_noise", *waits]
    elif counts:
        names = [*counts, *(f"{counter}_{end}"
                            for end in ("fano_vs_window", "scgf", "rate_function"))]
    else:
        names = ["photon_distribution"] if result.parameters.get("circuit.kind") != "qubit" else []
        island = result.parameters.get("refrigerator.kind") == "island"
        names += ["charge_distribution"] if island or not names else []
        names += ["qubit_distribution", "state_distribution"]
    return [name for name in dict.fromkeys(names) if name in result.series] \
        or list(result.series)[:1]


def _draw_gate(ax: Any, result: Result) -> None:
    noise, control = result.series["noise_trace"], result.series["feedback_trace"]
    time, time_unit = units.scale("s", noise.x)
    factor, unit = units.scale(noise.unit, noise.sampled, control.sampled)
    ax.plot(noise.x / time, noise.sampled / factor, color=style.COLOURS[0], lw=0.8, label="noise")
    ax.plot(noise.x / time, (noise.sampled + control.sampled) / factor, color=style.COLOURS[1],
            lw=0.8, label="with feedback")
    ax.set(xlabel=style.label("time", time_unit), ylabel=style.label("gate", unit))
    style.legend(ax, ncol=2)


def _slopes(result: Result, name: str) -> Any:
    """The SCGF and the rate function are Legendre transforms: the axis of each is the other's
    slope."""
    for end, other in ("_scgf", "_rate_function"), ("_rate_function", "_scgf"):
        partner = result.series.get(name.removesuffix(end) + other)
        if name.endswith(end) and partner and result.series[name].exact is not None:
            return partner.x
    return None


def _draw_beside(ax: Any, series: Series, other: Series, text: str) -> None:
    """Another course of the same quantity, in the units of the panel."""
    time, _ = units.scale("s", series.x)
    factor, _ = units.scale(series.unit, series.sampled, series.exact)
    if series.name in _DRIVES:
        ax.get_lines()[0].set_label("at the junctions")
    ax.plot(other.x / time, other.exact / factor, color=style.GREY, lw=1, ls="-.", label=text)


def _draw_panel(ax: Any, result: Result, name: str) -> None:
    series = result.series[name]
    if name == "noise_trace" and "feedback_trace" in result.series:
        _draw_gate(ax, result)
    elif series.y is not None:
        curves.draw_joint(ax, series)
    else:
        curves.draw_series(ax, series, _slopes(result, name))
    others = {f"start_{name}": "before optimisation", f"programmed_{name}": "as programmed"}
    for other, text in others.items():
        if other in result.series:
            _draw_beside(ax, series, result.series[other], text)


def _new_panels(names: Sequence[str], stacked: bool) -> tuple[Any, Any]:
    if not stacked:
        return style.panels(len(names))
    ratios = [0.6 if name in _DRIVES else 1 for name in names]
    figure, axes = style.panels(len(names), 1, 2.2 * sum(ratios) / len(names), sharex=True,
                                height_ratios=ratios)
    figure.set_figwidth(5.4)
    return figure, axes


def draw(result: Result, names: Sequence[str], ax: Any = None) -> Any:
    if not names:
        names = _main_series(result)
        if ax is not None and np.size(ax) < len(names):
            names = [name for name in names if name not in _DRIVES][:np.size(ax)]
    unknown = [name for name in names if name not in result.series]
    if unknown or not names:
        raise ValueError(f"no series {', '.join(unknown)}; "
                         f"there are {', '.join(result.series) or 'none'}")
    stacked = ax is None and len(names) > 1 \
        and all(result.series[name].axis == "time" for name in names)
    figure, axes = _new_panels(names, stacked) if ax is None else style.given_panels(ax, len(names))
    explained: set[str] = set()
    for own, name in zip(axes, names):
        _draw_panel(own, result, name)
        style.name_levels(own, result.parameters)
        if stacked and own is not axes[-1]:
            own.set_xlabel("")
        entries = set(own.get_legend_handles_labels()[1])
        if len(entries) > 1 and entries - explained and own.get_legend() is None:
            style.legend(own)
            explained |= entries
    if stacked:
        figure.align_ylabels()
    return figure
