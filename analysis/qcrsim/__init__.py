"""Stochastic trajectories of quantum-circuit refrigerators. See docs/python.md.

    result = qcrsim.run("scenarios/maser.yaml", set={"environment.decay_rate": "5e6 /s"})
    result["photons_mean"].sampled, result["photons_mean"].error, result["photons_mean"].exact
"""
from ._library import BadInput, Error, StoreError, version
from .quantum import OpenSystem, to_qutip
from .observable import Observable, Series
from .result import Result
from .running import run, solve, validate
from .scenario import example
from .store import Store, open
from .sweep import Sweep
from .trace import Trace

__version__ = version()
__all__ = ["BadInput", "Error", "Observable", "OpenSystem", "Result", "Series", "Store",
           "StoreError", "Sweep", "Trace", "example", "open", "run", "solve", "to_qutip",
           "validate"]
