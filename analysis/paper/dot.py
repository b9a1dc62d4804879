"""The figures of the quantum dot."""
from functools import cache
from typing import Any

import qcrsim
from common import MICRO_EV, bias_in_gaps, dots, key, sweep
from qcrsim.figures import curves, style

LINES = {"three photons": "-", "one photon": "--", "closed form": ":", "sampled": "o"}


def dot_rates() -> Any:
    result = sweep("dot-rates", sample=False)
    figure, (left, right) = style.panels(2, height=3.2)
    x = bias_in_gaps(result)
    for name, levels, colour in zip(("elastic", "decay", "excitation"), ("00", "10", "01"),
                                    style.COLOURS):
        left.semilogy(x, result[f"dot_{name}_rate"].theory[0], color=colour,
                      label=rf"$\Gamma^0_{{{levels}}}$")
    for i, detuning in enumerate(result.axes["refrigerator.detuning"] / MICRO_EV):
        right.semilogy(x, result["dot_decay_rate_full"].theory[i], color=style.COLOURS[i], lw=1,
                       label=rf"$\tilde E_{{QD}}$ = {detuning:g} µeV")
        right.semilogy(x, result["dot_decay_rate_empty"].theory[i], "--", lw=1,
                       color=style.COLOURS[i])
    for ax in left, right:
        ax.set(xlabel=r"$eV/\Delta$", ylabel="rate (s$^{-1}$)")
    key(left, {}, loc="upper left")
    key(right, {r"$\Gamma^+_{10}$": "-", r"$\Gamma^-_{10}$": "--"}, loc="lower right")
    return figure


def matrix_elements() -> Any:
    result = sweep("maser-loss", {"circuit.max_photon_exchange": 3,
                                  "sweep.environment.decay_rate": ["1.2e7 /s"]}, False).points[0]
    figure, (left, right) = style.panels(2, height=3)
    one = result.series["matrix_element_1"]
    x = one.x * result.parameters["circuit.zeta"]
    left.plot(x, 4 * one.exact / 3, color=style.INK, label="exact")
    left.plot(x, 4 * one.theory / 3, ":", color=style.COLOURS[1], label="asymptotic")
    first, second = (result[f"{name}_threshold"].exact for name in ("first", "second"))
    for share, text, colour in zip((1, second / first, second / first / 2),
                                   ("^{(1)}", "^{(2)}", "^{(2)}/2"), style.COLOURS[::2]):
        left.plot(x, 4 * share * x / 3, "--", lw=1, color=colour, label=rf"loss $\gamma{text}$")
    for d, colour in enumerate(style.COLOURS[:4], start=1):
        right.plot(x, 4 * result.series[f"matrix_element_{d}"].exact / 3, color=colour,
                   label=f"$d = {d}$")
    for ax, order in (left, "1"), (right, "d"):
        ax.set(xlabel=r"$m\zeta$", ylabel=f"$4M_{order}^2/3$", xlim=(0, 10), ylim=(0, 0.55))
        key(ax, {})
    return figure


def photons_against_loss() -> Any:
    result = sweep("maser-loss")
    three, one = sweep("maser-loss", {"environment.decay_rate": "1.2e7 /s",
                                      "run.events": "2e8"}).points
    figure, axes = style.panels(3, height=3)
    curves.draw_series(axes[0], three.series["photon_distribution"])
    axes[0].get_lines()[1].set_linestyle(":")
    distribution = one.series["photon_distribution"]
    axes[0].plot(distribution.x, distribution.exact, "--", color=style.INK, lw=1.1, scalex=False)
    axes[0].set_xlim(850, 1120)
    loss = result.axes["environment.decay_rate"]
    for ax, name in zip(axes[1:], ("photons_mean", "photons_fano")):
        for i, form in enumerate(("-", "--")):
            ax.semilogx(loss, result[name].exact[i], form, color=style.INK, lw=1.1)
            dots(ax, loss, result[name], style.COLOURS[0], i)
        ax.semilogx(loss, result[name].theory[0], ":", color=style.COLOURS[1])
        ax.set(xlabel=style.label("environment.decay_rate", "1/s"), ylabel=style.label(name))
    axes[2].set_yscale("log")
    key(axes[1], LINES)
    return figure


@cache
def _detuned(dynes: str, photons: int = 3, loss: str = "1.2e6 /s") -> qcrsim.Sweep:
    return sweep("maser-detuning", {"refrigerator.dynes": dynes, "environment.decay_rate": loss,
                                    "circuit.max_photon_exchange": photons}, photons == 3)


def photons_against_detuning() -> Any:
    figure, axes = style.panels(2, height=3.4)
    x = _detuned("1e-4").axes["refrigerator.detuning"] / MICRO_EV
    for ax, name in zip(axes, ("photons_mean", "photons_fano")):
        for power, colour in zip((4, 3), style.COLOURS):
            row = _detuned(f"1e-{power}")[name]
            ax.plot(x, row.exact, color=colour, lw=1.1, label=rf"$\gamma_D = 10^{{-{power}}}$")
            ax.plot(x, _detuned(f"1e-{power}", 1)[name].exact, "--", color=colour, lw=1.1)
            ax.plot(x, row.theory, ":", color=colour)
            dots(ax, x, row, colour, every=2)
        ax.plot(x, _detuned("1e-4", 3, "1.2e7 /s")[name].exact, "-.", color=style.COLOURS[2],
                lw=1.1, label="ten times the loss")
        ax.set(xlabel=r"$\tilde E_{QD}$ (µeV)", ylabel=style.label(name))
    axes[0].set_ylim(0, 3500)
    axes[1].set(yscale="log", ylim=(0.15, 60))
    key(axes[0], LINES, ncol=2, loc="upper center")
    return figure


def current_against_detuning() -> Any:
    figure, (ax,) = style.panels(1, height=3.4)
    x = _detuned("1e-4").axes["refrigerator.detuning"] / MICRO_EV
    for dynes, part, text, form, colour in (
            ("1e-4", "", r"$\gamma_D = 10^{-4}$", "-", 0), ("1e-3", "", "$10^{-3}$", "-", 1),
            ("1e-4", "_emitting", "emitting", "--", 2), ("1e-4", "_elastic", "elastic", ":", 3),
            ("1e-4", "_absorbing", "absorbing", "-.", 4)):
        row = _detuned(dynes)[f"current{part}"]
        ax.plot(x, row.exact * 1e12, form, color=style.COLOURS[colour], lw=1.1, label=text)
        dots(ax, x, row, style.COLOURS[colour], every=3, factor=1e-12)
    ax.set(xlabel=r"$\tilde E_{QD}$ (µeV)", ylabel="current (pA)", ylim=(0, 470))
    key(ax, {"sampled": "o"}, ncol=3, loc="upper center")
    return figure
