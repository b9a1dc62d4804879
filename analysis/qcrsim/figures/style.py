"""Colours, labels and axes."""
import math
import re
from typing import Any

import numpy as np
from matplotlib import pyplot

# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")
INK, GREY = "#1a1a1a", "#777777"

_LABELS = {
    "photons_mean": "mean photon number", "photons_fano": "photon Fano factor",
    "photons": "photon number", "charge": "charge ($e$)", "g2": r"$g^{(2)}(\tau)$",
    "delay": r"delay $\tau$", "coherence": r"coherence $2|\rho_{01}|$",
    "qcr_decay_rate": r"decay rate $\Gamma_{10}$", "field": "counting field $s$",
    "qcr_excitation_rate": r"excitation rate $\Gamma_{01}$", "current_noise": "current noise $S$",
    "charge_relaxation_rate": r"charge relaxation $\Gamma_Q$", "emitted": "emitted photons",
    "exchanged": "photons from the refrigerator", "detected": "detected photons",
    "first_arrival": "first arrivals per interval", "environment.decay_rate": "line loss",
    "power_trace": "power", "current_trace": "current", "noise_trace": "gate noise",
    "charge_noise.rms": "rms noise", "lock_share": "share of time in lock",
}
_ENDINGS = {
    "_distribution": "probability", "_tails": "probability", "_waiting_time": "probability per bin",
    "_fano_vs_window": "Fano factor", "_scgf": r"$\theta(s)$", "_rate_function": "rate function",
}
_UNITS = {"1/s": "s$^{-1}$", "A^2/Hz": "A$^2$/Hz"}


def label(name: str, unit: str = "") -> str:
    ending = next((text for end, text in _ENDINGS.items() if name.endswith(end)), None)
    plain = re.sub(r"[_$\\]", " ", name.rpartition(".")[2])
    text = _LABELS.get(name) or ending or plain
    return f"{text} ({_UNITS.get(unit, unit)})" if unit else text


def panels(count: int, columns: int = 0, height: float = 2.7, **options: Any) -> tuple[Any, Any]:
    """A figure, and a flat list of its axes. One column is a journal's column wide."""
    columns = columns or (count if count < 4 else 2 if count == 4 else 3)
    rows = math.ceil(count / columns)
    figure, axes = pyplot.subplots(rows, columns, figsize=(0.6 + 3.5 * columns, height * rows),
                                   layout="constrained", squeeze=False, **options)
    for spare in axes.flat[count:]:
        spare.remove()
    for ax in axes.flat[:count]:
        ax.tick_params(which="both", direction="in", top=True, right=True)
        ax.ticklabel_format(useMathText=True, scilimits=(-3, 5))
    return figure, list(axes.flat[:count])


def spans_decades(*columns: Any, ratio: float = 300) -> bool:
    values = np.concatenate([np.ravel(column) for column in columns if column is not None])
    values = values[np.isfinite(values)]
    positive = values[values > 0]
    return bool(len(positive) > max(0.7 * len(values), 1) and values.min() >= 0
                and positive.max() > ratio * positive.min())


def is_geometric(values: Any) -> bool:
    """Whether an axis is spaced more evenly in its logarithm."""
    if values.dtype.kind != "f" or len(values) < 3 or not (values > 0).all():
        return False
    steps, ratios = np.diff(values), np.diff(np.log(values))
    return bool(values.max() > 9 * values.min()
                and ratios.std() / abs(ratios).mean() < steps.std() / abs(steps).mean())


def legend(ax: Any, **options: Any) -> None:
    handles, texts = ax.get_legend_handles_labels()
    if len(handles) > 1:
        order = sorted(range(len(texts)), key=lambda i: bool(texts[i] != "sampled"))
        ax.legend([handles[i] for i in order], [texts[i] for i in order], frameon=False,
                  fontsize="small", **options)
