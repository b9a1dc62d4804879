"""Stochastic trajectories of quantum-circuit refrigerators. See docs/python.md.

    result = qcrsim.run(qcrsim.example("maser"), set={"environment.decay_rate": 5e6})
    result["photons_mean"].sampled, result["photons_mean"].error, result["photons_mean"].exact
"""
from ._library import BadInput, Error, StoreError, version
from .found import Fit, Optimum
from .observable import Arrays, Observable, Series
from .quantum import OpenSystem, to_qutip
from .result import Result
from .running import fit, optimize, run, solve, validate
from .scenario import example
from .store import Store, open
from .sweep import Sweep
from .trace import Trace

__version__ = version()
__all__ = ["run", "solve", "fit", "optimize", "open", "example", "to_qutip", "validate",
           "Result", "Sweep", "Fit", "Optimum", "Observable", "Series", "Arrays", "Trace", "Store",
           "OpenSystem", "Error", "BadInput", "StoreError"]
