"""Draws the data figures of the paper, and a map of where its Gaussians hold: draw.py FOLDER."""
import sys
import warnings
from pathlib import Path
from typing import Any

import matplotlib

import dot
import island
from common import MICRO_EV, bias_in_gaps, quality_map, sweep
from qcrsim.figures import style


def gaussian_maps() -> Any:
    charges, photons = sweep("gaussian-island", sample=False), sweep("gaussian-maser", sample=False)
    figure, axes = style.panels(4, height=2.9)
    for row, (measure, title) in enumerate((("distance", "total variation"),
                                            ("variance_error", "variance"))):
        left, right = axes[2 * row:2 * row + 2]
        quality_map(left, bias_in_gaps(charges), charges["charging_over_thermal"].theory[0],
                    charges[f"charge_gaussian_{measure}"].exact, f"island at 100 mK: {title}")
        left.set(xlabel=r"$eV/\Delta$", ylabel="$E_N/kT$", yscale="log")
        mesh = quality_map(right, photons.axes["environment.decay_rate"],
                           1e3 * photons.axes["refrigerator.detuning"] / MICRO_EV,
                           photons[f"photons_gaussian_{measure}"].exact, f"maser: {title}")
        right.set(xlabel="line loss (s$^{-1}$)", ylabel="detuning (neV)", xscale="log")
    bar = figure.colorbar(mesh, ax=axes, ticks=[0.005, 0.055, 0.6], shrink=0.5)
    bar.set_ticklabels(["good to 1%", "good to 10%", "worse"])
    return figure


def main(folder: Path) -> None:
    matplotlib.use("agg")
    warnings.filterwarnings("ignore", "gain and loss balance")
    folder.mkdir(parents=True, exist_ok=True)
    for draw in (island.charge_relaxation, island.ac_drive, dot.dot_rates, dot.matrix_elements,
                 dot.photons_against_loss, dot.photons_against_detuning,
                 dot.current_against_detuning, island.expansion, gaussian_maps):
        figure, name = draw(), folder / draw.__name__.replace("_", "-")
        figure.savefig(name.with_suffix(".pdf"), dpi=300)
        figure.savefig(name.with_suffix(".png"), dpi=150)
        print(name.with_suffix(".pdf"), flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
