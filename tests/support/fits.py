"""One synthetic junction, and how a fit to it is judged.

A fitted value is held to five errors, which a right fit misses less than once in 100,000. A right
model is said not to describe its data once in 1,000.
"""
import numpy as np

import qcrsim
from support.curves import conductance_and_current

BIAS = np.linspace(-400e-6, 400e-6, 161)
CONDUCTANCE, CURRENT = conductance_and_current(BIAS)
JUNCTION = {"refrigerator": {"kind": "junction"}}


def fit(data, settings=None):
    return qcrsim.fit(data, settings, junctions=1, db=None)


def assert_recovers(result, truth):
    assert not any("describe" in text for text in result.warnings)
    for key, value in truth.items():
        assert abs(result[key].value - value) < 5 * result[key].error < 0.3 * abs(value), key


def save(name, header, *columns):
    np.savetxt(name, np.column_stack(columns), "%.9g", ",", header=header, comments="")


def remarks(result):
    return " ".join(result.notes + result.warnings)
