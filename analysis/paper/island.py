"""The figures of the metallic island."""
from typing import Any

from common import bias_in_gaps, dots, key, sweep
from qcrsim.figures import style, sweeps


def charge_relaxation() -> Any:
    result = sweep("charge-relaxation")
    figure, (left, right) = style.panels(2, height=3.3, sharey=True)
    x = bias_in_gaps(result)
    charge, decay = result["charge_relaxation_rate"], result["qcr_decay_rate"]
    for i, (colour, text) in enumerate(zip(style.COLOURS[1::-1], ("0.043", "0.0043"))):
        first = result.points[i * len(x)]
        photon = first.method["photon_energy"]
        on = first["crossover_energy"].theory + photon if i else \
            first.parameters["refrigerator.gap"] - photon
        for ax, column in (left, "theory"), (right, "exact"):
            ax.semilogy(x, getattr(charge, column)[i], color=colour, label=rf"$kT={text}\,\Delta$")
            ax.semilogy(x, getattr(decay, column)[i], "--", color=colour)
            ax.axvline(on / first.parameters["refrigerator.gap"], ls=":", lw=1, color=colour)
        dots(right, x, decay, colour, i, every=4)
    for ax, title in (left, "closed forms"), (right, "master equation"):
        ax.axhline(1 / 250e-6, ls="--", lw=0.8, color=style.INK)
        ax.set_xlabel(r"$eV/\Delta$")
        ax.set_title(title, fontsize="medium")
    left.set_ylabel("rate (s$^{-1}$)")
    key(left, {r"$\Gamma_Q$": "-", r"$\Gamma_{10}$": "--", "on-bias": ":", "sampled": "o"})
    return figure


def ac_drive() -> Any:
    whole = sweep("ac-map", sample=False)
    cuts = sweep("ac-map", {"sweep.drive.ac_frequency": ["1 GHz", "1.5 GHz", "2 GHz"],
                            "sweep.drive.ac_index": {"from": 0.1, "to": 10, "points": 67}})
    figure, axes = style.panels(4, height=3)
    index = cuts.axes["drive.ac_index"]
    for row, name in enumerate(("reset_infidelity", "reset_time")):
        sweeps.draw_map(axes[2 * row], whole, name, "theory")
        axes[2 * row].axvline(1.5, color=style.COLOURS[1], lw=1)
        for i, colour in enumerate(style.COLOURS[:3]):
            axes[2 * row + 1].semilogy(index, cuts[name].theory[i] * 1e9**row, "--", color=colour,
                                       lw=1.1, label=f"{1 + i / 2:g} GHz")
            exact = cuts[name if row else "excited_population"].exact[i]
            axes[2 * row + 1].semilogy(index, exact * 1e9**row, color=colour, lw=1.1)
            if not row:
                dots(axes[1], index, cuts["excited_population"], colour, i, every=3)
    axes[1].set(xlabel="ac index", ylabel="reset infidelity")
    axes[3].set(xlabel="ac index", ylabel="reset time (ns)")
    key(axes[3], {"closed form": "--", "master equation": "-", "sampled": "o"})
    return figure


def expansion() -> Any:
    result = sweep("expansion", sample=False)
    figure, (ax,) = style.panels(1, height=3)
    charging = result["charging_over_thermal"].theory
    ratio = result["c"].theory / result["b"].theory / charging
    for i, colour in enumerate(style.COLOURS[:3]):
        ax.plot(bias_in_gaps(result), ratio[i], color=colour,
                label=f"$E_N/kT = {charging[i, 0]:.3f}$")
    ax.set(xlabel=r"$eV/\Delta$", ylabel="$(c/b)\\,kT/E_N$")
    key(ax, {})
    return figure
