"""Times each kind of job at two sizes, a factor of ten apart, with its peak memory.

Usage: growth.py PROGRAM
"""

import multiprocessing
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from lattice import write_lattice
from scipy.interpolate import CubicSpline

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from support.curves import current, noisy  # noqa: E402

CLOCK = ["charge_noise.kind=telegraph", "charge_noise.rms=1feV",
         "charge_noise.correlation_time=10us"]


def command(verb, scenario, *settings):
    return [verb, f"scenarios/{scenario}.yaml", *(f"--set={setting}" for setting in settings)]


def sampled(scenario, key, *settings):
    return lambda size, folder: command("run", scenario, f"{key}={size}", *settings)


def noisy_pulse(samples, folder):
    """The pulse of reset-dc, with 2 µV of white noise."""
    times = np.linspace(0, 44e-9, int(samples))
    bias = np.interp(times, [0, 2e-9, 42e-9, 44e-9], [0, 180e-6, 180e-6, 0])
    bias += np.random.default_rng(1).normal(0, 2e-6, len(times))
    np.savetxt(folder / "pulse.csv", np.column_stack([times, bias]), "%.9g,%.6g",
               header="time (s),bias (V)", comments="")
    return command("run", "reset-dc", f"drive.bias={folder / 'pulse.csv'}")


def lattice(states, folder):
    write_lattice(round(states ** 0.5), folder)
    return ["solve", str(folder / "lattice.yaml")]


def island(farads, folder):
    return command("solve", "island-resonator", f"refrigerator.capacitance={farads} F",
                   "drive.bias=2 gap")


def fit(rows, folder):
    """A junction behind 3 kΩ, with no word of that, and no starts."""
    coarse = np.linspace(-500e-6, 500e-6, 2001)
    bias = np.linspace(-500e-6, 500e-6, int(rows))
    amperes = CubicSpline(coarse, current(coarse))(bias)
    np.savetxt(folder / "iv.csv", np.column_stack([bias + 3e3 * amperes,
                                                   noisy(amperes, 1e-12, 3e-3, 1)[0]]),
               "%.9g,%.9g", header="bias (V),current (A)", comments="")
    return ["fit", str(folder / "iv.csv"), "--junctions=1"]


JOBS = [("reset-dc, shots", 5e6, sampled("reset-dc", "run.shots")),
        ("maser-counting, events", 1e9, sampled("maser-counting", "run.events")),
        ("maser, events", 1e9, sampled("maser", "run.events")),
        ("maser with a clock, events", 3e8, sampled("maser", "run.events", *CLOCK)),
        ("reset-through-resonator, shots", 1e6, sampled("reset-through-resonator", "run.shots")),
        ("reset-dc, noisy samples", 1e5, noisy_pulse),
        ("lattice, states", 1e5, lattice),
        ("island at twice the gap, farads", 8.5e-14, island),
        ("fit with a series resistance, rows", 4e3, fit)]


def measure(program, arguments, folder):
    """Seconds and megabytes."""
    store = ["--db", str(folder / "growth.db")] if arguments[0] != "solve" else []
    start = time.perf_counter()
    with subprocess.Popen([program, *arguments, *store, "--threads=1", "--quiet"]) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise RuntimeError(f"{' '.join(arguments)} failed")
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main(program):
    print(f"{'':36} {'size':>8} {'seconds':>8} {'MB':>6}   and at ten times the size")
    # A child's peak starts from its parent's, so the parent is one that has written no table.
    with multiprocessing.Pool(1) as launcher:
        for label, size, prepare in JOBS:
            print(f"{label:36} {size:8.2g}", end="")
            for factor in 1, 10:
                with tempfile.TemporaryDirectory() as name:
                    arguments = prepare(size * factor, Path(name))
                    seconds, megabytes = launcher.apply(measure, (program, arguments, Path(name)))
                print(f" {seconds:8.2f} {megabytes:6.0f}", end="", flush=True)
            print()


if __name__ == "__main__":
    main(*sys.argv[1:])
