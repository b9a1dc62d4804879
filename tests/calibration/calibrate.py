"""How often the 95% intervals cover the exact value, and how often the verdict cries wolf.

Usage: calibrate.py [SEEDS [KIND...]]. The seeds are 1, 2, … for every kind of run. A row pools
its observables, or the points of its series. Values that are marked as not reliable are left out,
and counted. With 300 seeds a single observable's
coverage scatters by 1.3%, so a correct one falls outside 93 to 97% once in nine times. With 1,000
seeds, which is how to follow up a miss, it does so once in 300 times.
"""
import sys
import tempfile
import warnings
from pathlib import Path

import numpy as np

import qcrsim
from fits import FITS, fit_scores

SMALL = {"circuit.zeta": 0.01, "environment.decay_rate": "1.2e8 /s"}
STEADY = "photons_mean photons_fano current power"
CUMULANTS = ["electrons_c1 electrons_c2", "electrons_c3 electrons_c4"]

STATES = "state_mean state_variance"

# Networks, as rows of from, to, rate and n.
RING = [(s, (s + 1) % 100, 1e9, int(s == 0)) for s in range(100)]
BLINKING = [(0, 1, 1e6, 0), (1, 0, 1e6, 0), (1, 2, 1e9, 1), (2, 1, 1e9, 0)]
TWO_WELLS = [(0, 1, 1e9, 1), (1, 0, 5e8, 0), (1, 2, 3e6, 0), (2, 1, 3e6, 0), (2, 3, 1e9, 1),
             (3, 2, 1e9, -1)]
SLOW = [(0, 1, 3e3, 1), (1, 0, 1e3, 0)]

NOISY_PULSE = np.linspace(0, 44e-9, 1000), np.random.default_rng(1).normal(180e-6, 3e-6, 1000)

# kind: scenario or network, settings, rows of names; a name that ends in [] is a series.
KINDS = {
    "maser": ("maser", {"run.events": 5e6}, [STEADY, "photon_distribution[]"]),
    "maser at threshold": ("maser", {"run.events": 5e6, "environment.decay_rate": "3.6e7 /s"},
                           [STEADY, "photon_distribution[]"]),
    "island and qubit": ("island-qubit", {"run.events": 1e6},
                         ["excited_population charge_variance current", "charge_distribution[]"]),
    "stopped at a precision": ("dot-cooling", {"run.precision": 0.004}, [STEADY]),
    "windows, uniformised": (
        "maser-counting", {**SMALL, "run.window": "20 ns", "run.events": 1e7},
        [*CUMULANTS, "electrons_emitted_covariance", "current_fano emission_fano",
         "electrons_distribution[]", "electrons_scgf[]"]),
    "windows, with a clock": (
        "two-barriers", {"run.events": 3e5, "run.window": "1 ns"},
        [*CUMULANTS, "electrons_fano", "electrons_c3_rate electrons_c4_rate",
         "electrons_fano_vs_window[]"]),
    "timing": ("maser-timing", {**SMALL, "environment.decay_rate": "3.6e8 /s", "run.events": 2e6,
                                "timing.span": "100 ns", "timing.bins": 16},
               ["g2[]", "current_noise[]", "detected_waiting_time[]"]),
    "reset": ("reset-dc", {"run.shots": 2e4, "run.points": 6, "drive.bias": "180 uV"},
              ["excited_population[] charge_variance[] current[]", *CUMULANTS,
               "time_to_10_percent", "re_excited_share", "first_arrival[]"]),
    "4,000 short shots": ("reset-dc", {"run.shots": 4e3, "run.points": 2, "run.duration": "2.5 ns"},
                          [*CUMULANTS, "exchanged_c3"]),
    "noisy pulse": ("reset-dc", {"run.shots": 2e4, "run.points": 6, "drive.bias": NOISY_PULSE},
                    ["excited_population[] charge_variance[] current[]", *CUMULANTS]),
    "elastic events in bulk": (
        "large-island", {"run.shots": 2e3, "run.points": 4, "initial.coherent_photons": 2},
        ["photons_mean[]", *CUMULANTS]),
    "Ramsey": ("ramsey", {"run.shots": 5e3, "run.points": 6}, ["coherence[]"]),
    "rare failure": ("reset-rare", {"run.shots": 1e3, "run.points": 2, "rare.shots": 1e4},
                     ["failure_probability"]),
    "rare tails": ("island-tails", {"run.events": 1e5, "rare.shots": 3e4}, ["electrons_tails[]"]),
    "slow noise": ("maser-noise", {**SMALL, "circuit.zeta": 0.03, "run.events": 1.5e7,
                                   "environment.decay_rate": "3.6e8 /s",
                                   "charge_noise.correlation_time": "10 us"}, [STEADY]),
    "one-way ring": (RING, {"run.events": 1e6}, [STATES, "state_distribution[]"]),
    "blinking": (BLINKING, {"run.events": 3e6, "run.window": "10 ns"},
                 [STATES, "n_c1 n_c2", "n_c3 n_c4", "n_fano", "n_distribution[]"]),
    "two wells": (TWO_WELLS, {"run.events": 3e6}, [STATES, "state_distribution[]"]),
    "empty windows": (SLOW, {"run.events": 1e5, "run.window": "100 ns"}, ["n_c1 n_c2", "n_fano"]),
    "short pulse": ("maser-turn-on", {
        **SMALL, "circuit.zeta": 0.03, "environment.decay_rate": "3.6e8 /s", "run.shots": 1e3,
        "run.duration": "10 us", "run.points": 2,
        "drive.bias": "[[100 ns, 0 V], [100 ns, peak], [130 ns, peak], [130 ns, 0 V]]"},
        ["emitted_c1 emitted_c2"]),
}


def scores(result, name):
    """|sampled - exact|/error; NaN for a value that is not reliable."""
    row = result.series[name[:-2]] if name.endswith("[]") else result[name]
    sampled, error, exact, reliable = np.atleast_1d(row.sampled, row.error, row.exact, row.reliable)
    keep = (error > 1e-12 * abs(exact)) & np.isfinite(sampled) & np.isfinite(exact) & (exact != 0)
    return np.where(reliable[keep], abs(sampled - exact)[keep] / error[keep], np.nan)


def scenario_file(scenario, folder):
    if isinstance(scenario, str):
        return qcrsim.example(scenario)
    rows = "".join(",".join(map(str, jump)) + "\n" for jump in scenario)
    (folder / "jumps.csv").write_text("from,to,rate,n\n" + rows)
    (folder / "network.yaml").write_text("network: {jumps: jumps.csv}\n")
    return folder / "network.yaml"


def print_row(kind, results, pooled, alarms):
    """Returns whether the row misses."""
    kept = pooled[~np.isnan(pooled)]
    coverage = 100 * (kept < 1.96).mean() if len(kept) else np.nan
    left_out = 100 * (1 - len(kept) / len(pooled))
    print(f"| {kind} | {results} | {coverage:.1f}% | {left_out:.0f}% | {alarms} |", flush=True)
    return not 93 <= coverage <= 97


def calibrate(kind, seeds):
    """Prints the rows of one kind. Returns how many miss, and the false alarms."""
    if kind in FITS:
        pooled, alarms = fit_scores(kind, seeds)
        return print_row(kind, "gap, Dynes parameter, temperature, resistance", pooled,
                         alarms), alarms
    scenario, settings, rows = KINDS[kind]
    points = []
    for first in range(1, seeds + 1, 500):
        sweep = {"sweep.run.seed": range(first, min(first + 500, seeds + 1))}
        with tempfile.TemporaryDirectory() as folder:
            path = scenario_file(scenario, Path(folder))
            points += qcrsim.run(path, {**settings, **sweep}, db=None).points
    # As if each point were a run of its own.
    alarms = sum(point.data["p_value"] < 2e-4 for point in points)
    misses = 0
    for names in rows:
        pooled = np.concatenate([scores(point, name) for point in points for name in names.split()])
        listed = ", ".join(f"`{name}`" for name in names.split())
        is_first = names is rows[0]
        misses += print_row(kind if is_first else "", listed, pooled, alarms if is_first else "")
    return misses, alarms


def main(seeds="300", *kinds):
    warnings.simplefilter("ignore")
    print("| Run | Results | Covered | Not reliable | False alarms |\n|---|---|---|---|---|")
    kinds = kinds or [*KINDS, *FITS]
    misses, alarms = np.sum([calibrate(kind, int(seeds)) for kind in kinds], axis=0)
    runs = int(seeds) * len(kinds)
    print(f"\n{misses} rows outside 93 to 97%; {alarms} false alarms in {runs} runs.")
    return int(misses > 0 or alarms > runs / 1000)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
