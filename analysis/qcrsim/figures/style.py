"""Colours, labels and axes."""
import math
import re
import textwrap
from typing import Any

import numpy as np
from matplotlib import pyplot, rc_context
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure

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
    "first_arrival": "first arrivals per interval", "environment.decay_rate": "loss rate",
    "power_trace": "power", "current_trace": "current", "noise_trace": "gate noise",
    "charge_noise.rms": "rms noise", "lock_share": "share of time in lock",
    "qcr_damping_rate": r"damping $\Gamma_{10}-\Gamma_{01}$", "conductance": "d$I$/d$V$",
    "conductance_with_heating": "d$I$/d$V$ with heating",
    "time_to_10_percent": "time to 10%", "time_to_1_percent": "time to 1%",
    "time_to_1_permille": "time to 0.1%", "pulse.length": "pulse length",
    "pulse.amplitude": "pulse amplitude", "level": "level",
    "photons_gaussian_distance": "photon distribution's distance from Gaussian",
    "charge_gaussian_distance": "charge distribution's distance from Gaussian",
    "photons_gaussian_variance_error": "error of the Gaussian's photon variance",
    "charge_gaussian_variance_error": "error of the Gaussian's charge variance",
    "refrigerator.dynes": "Dynes parameter", "circuit.zeta": r"coupling $\zeta$",
}
_ENDINGS = {
    "_distribution": "probability", "_tails": "probability", "_waiting_time": "probability per bin",
    "_fano_vs_window": "Fano factor", "_scgf": r"$\theta(s)$", "_rate_function": "rate function",
}
_ORDER = {"sampled": 0, "error not reliable": 1, "exact": 2, "theory": 3}
_UNITS = {"1/s": "s$^{-1}$", "A^2/Hz": "A$^2$/Hz"}


class PaperFigure(Figure):
    """Journals refuse Matplotlib's default Type 3 fonts, so this figure is saved without them."""

    def savefig(self, fname: Any, **options: Any) -> None:
        # The fonts of PdfPages are written when its owner closes it, by the owner's settings.
        fonts: Any = {} if isinstance(fname, PdfPages) else {"pdf.fonttype": 42, "ps.fonttype": 42}
        with rc_context(fonts):
            super().savefig(fname, **options)


def label(name: str, unit: str = "") -> str:
    ending = next((text for end, text in _ENDINGS.items() if name.endswith(end)), None)
    plain = re.sub(r"[_$\\]", " ", name.rpartition(".")[2])
    text = _LABELS.get(name) or ending or plain
    return f"{text} ({_UNITS.get(unit, unit)})" if unit else text


def name_levels(ax: Any, parameters: dict[str, Any]) -> None:
    """The levels of a circuit that is no resonator are no photons, though their names say so."""
    if parameters.get("circuit.kind") == "resonator":
        return
    for text in ax.xaxis.label, ax.yaxis.label, ax.title:
        text.set_text(re.sub(r"photon(\snumber|(?=\sFano))", "level", text.get_text()))


def wrapped(text: str, width: int = 30) -> str:
    """A label that is no longer than the side of a panel."""
    return text if "$" in text else textwrap.fill(text, width)


def dress(ax: Any) -> None:
    """An offset would show a g² near 1 as running from -1 to 2."""
    ax.tick_params(which="both", direction="in", top=True, right=True)
    for axis, scale in ("x", ax.get_xscale()), ("y", ax.get_yscale()):
        if scale == "linear":
            ax.ticklabel_format(axis=axis, useMathText=True, useOffset=False, scilimits=(-3, 5))


def panels(count: int, columns: int = 0, height: float = 2.7, **options: Any) -> tuple[Any, Any]:
    """A figure, and a flat list of its axes. One column is a journal's column wide."""
    columns = columns or (count if count < 4 else 2 if count == 4 else 3)
    rows = math.ceil(count / columns)
    figure, axes = pyplot.subplots(rows, columns, figsize=(0.6 + 3.5 * columns, height * rows),
                                   layout="constrained", squeeze=False, FigureClass=PaperFigure,
                                   **options)
    figure.get_layout_engine().set(w_pad=0.08, h_pad=0.06)
    for spare in axes.flat[count:]:
        spare.remove()
    for ax in axes.flat[:count]:
        dress(ax)
    return figure, list(axes.flat[:count])


def given_panels(ax: Any, needed: int) -> tuple[Any, list[Any]]:
    """The same for a user's axes: one, or a list or an array of them."""
    axes = list(np.ravel(ax))
    if len(axes) < needed:
        raise ValueError(f"that takes {needed} axes, and `ax` has {len(axes)}")
    for own in axes:
        dress(own)
    return axes[0].figure, axes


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
        order = sorted(range(len(texts)), key=lambda i: _ORDER.get(texts[i], -1))
        ax.legend([handles[i] for i in order], [texts[i] for i in order], frameon=False,
                  fontsize="small", **options)
