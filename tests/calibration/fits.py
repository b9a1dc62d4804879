"""Fits to synthetic curves whose true parameters are known: one curve with new noise for each seed,
or a new device for each."""

import sys
from pathlib import Path

import numpy as np

import qcrsim

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from support.curves import DEVICE, conductance_and_current, drawn_curve, noisy  # noqa: E402

# kind: the largest bias, the number of points, and what is measured.
ONE_CURVE = {
    "fit, noise estimated": (400e-6, 201, "current"),
    "fit, errors given": (400e-6, 201, "current and errors"),
    "fit, 41 points": (400e-6, 41, "current"),
    "fit, swept in current": (400e-6, 201, "voltage"),
    "fit of dI/dV": (400e-6, 201, "conductance"),
    "fit, ending below the gap": (185e-6, 201, "current"),
}
DRAWN = {
    "fit, any junction": "current",
    "fit of dI/dV, any junction": "conductance",
    "fit, any series resistance": "series",
    "fit, any junction, with a spike": "spike",
}
FITS = [*ONE_CURVE, *DRAWN]


def curves(kind, seeds):
    """The data, the settings and the truth for each seed."""
    if kind in DRAWN:
        yield from (drawn_curve(DRAWN[kind], seed) for seed in seeds)
        return
    largest, points, measured = ONE_CURVE[kind]
    bias = np.linspace(-largest, largest, points)
    conductance, current = conductance_and_current(bias)
    for seed in seeds:
        data = {"current": (bias, noisy(current, 1e-13, 3e-3, seed)[0]),
                "current and errors": (bias, *noisy(current, 1e-13, 3e-3, seed)),
                "voltage": (noisy(bias, 2e-7, 0, seed)[0], current),
                "conductance": (bias, noisy(conductance, 5e-10, 3e-3, seed)[0])}[measured]
        y = "conductance" if measured == "conductance" else "current"
        yield data, {"fit.y": y, "fit.series_resistance": 0}, DEVICE


def fit_scores(kind, seeds):
    """|fitted - true|/error, NaN where that is not determined, and how often the model or a
    good point was rejected."""
    scores, alarms = [], 0
    for data, settings, truth in curves(kind, range(1, seeds + 1)):
        fit = qcrsim.fit(data, settings, junctions=1, db=None, threads=1)
        scores += [abs(fit[key].value - truth[key]) / fit[key].error if key in fit.fitted
                   else np.nan for key in DEVICE]
        points = len(data[0]) - (DRAWN.get(kind) == "spike")
        alarms += (any("does not describe" in text for text in fit.warnings)
                   or fit.method["data_points"] < points)
    return np.array(scores), alarms
