"""Fits to synthetic curves, whose true parameters are known, with new noise for each seed."""

import sys
from pathlib import Path

import numpy as np

import qcrsim

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from support.curves import DEVICE, conductance_and_current, noisy  # noqa: E402

# kind: the largest bias, the number of points, and what is measured.
FITS = {
    "fit, noise estimated": (400e-6, 201, "current"),
    "fit, errors given": (400e-6, 201, "current and errors"),
    "fit, 41 points": (400e-6, 41, "current"),
    "fit, swept in current": (400e-6, 201, "voltage"),
    "fit of dI/dV": (400e-6, 201, "conductance"),
    "fit, ending below the gap": (185e-6, 201, "current"),
}


def fit_scores(kind, seeds):
    """|fitted - true|/error of all that was determined, and how often the model was rejected."""
    largest, points, measured = FITS[kind]
    bias = np.linspace(-largest, largest, points)
    conductance, current = conductance_and_current(bias)
    settings = {"fit.y": "conductance"} if measured == "conductance" else {}
    scores, alarms = [], 0
    for seed in range(1, seeds + 1):
        data = {"current": (bias, noisy(current, 1e-13, 3e-3, seed)[0]),
                "current and errors": (bias, *noisy(current, 1e-13, 3e-3, seed)),
                "voltage": (noisy(bias, 2e-7, 0, seed)[0], current),
                "conductance": (bias, noisy(conductance, 5e-10, 3e-3, seed)[0])}[measured]
        fit = qcrsim.fit(data, settings, junctions=1, db=None)
        scores += [abs(fit[key].value - value) / fit[key].error
                   for key, value in DEVICE.items() if key in fit.fitted]
        alarms += any("does not describe" in text for text in fit.warnings)
    return np.array(scores), alarms
