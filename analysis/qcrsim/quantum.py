"""A scenario for QuTiP."""
from collections import defaultdict
from ctypes import byref, c_void_p
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._library import c, check, take_arrays
from .observable import Array
from .scenario import Settings, Source, load


@dataclass(frozen=True)
class OpenSystem:
    """The `hamiltonian`, `c_ops` and `initial_state` of a scenario, with rates in 1/s.

    Their Lindblad equation has the same populations and counts as the master equation. The
    Hamiltonian is zero: it is diagonal, and drops out of both. `steps` says what each collapse
    operator adds to each counter. `operators` has `level` and `charge`, or a network's `state`."""

    hamiltonian: Any
    c_ops: list[Any]
    steps: dict[str, list[int]]
    operators: dict[str, Any]
    initial_state: Any = None


class _Amplitudes:
    """The square roots of the drive's profiles, interpolated in their logarithms."""

    def __init__(self, times: Array, profiles: Array) -> None:
        self.times = times
        self.logarithms = np.log(np.maximum(profiles, 1e-300)) / 2
        self.latest: tuple[float, Any] = (np.nan, None)

    def at(self, time: float) -> Any:
        if time != self.latest[0]:
            place = np.interp(time, self.times, np.arange(len(self.times)))
            row = min(int(place), len(self.times) - 2)
            before, after = self.logarithms[row:row + 2]
            self.latest = time, np.exp(before + (place - row) * (after - before))
        return self.latest[1]


@dataclass(frozen=True)
class _Coefficient:
    amplitudes: _Amplitudes
    profile: int

    def __call__(self, time: float, args: Any = None) -> float:
        return float(self.amplitudes.at(time)[self.profile])


def to_qutip(scenario: Source, set: Settings = None, *, point: int = 1) -> OpenSystem:
    """The scenario as QuTiP's operators, on the states that the program keeps.

    Under a pulse, a collapse operator whose rate changes is a pair [operator, function of the
    time in s], as `mesolve` takes it. A gate with noise is held at rest."""
    import qutip
    from scipy import sparse

    loaded, handle = load(scenario, set), c_void_p()
    check(c.qcr_network_arrays(loaded.handle, point, byref(handle)))
    arrays = take_arrays(handle, "exact")
    size, profiles = len(arrays["start"]), arrays["profiles"].reshape(len(arrays["time"]), -1)
    changes = np.ptp(profiles, axis=0) > 0
    counters = [name.removeprefix("step.") for name in arrays if name.startswith("step.")]

    # Jumps of one length, one meaning and one time dependence share an operator.
    groups: dict[tuple[int, ...], Any] = defaultdict(lambda: np.zeros(size))
    names = ("from", "to", "profile", *(f"step.{name}" for name in counters))
    for rate, (start, end, profile, *steps) in zip(
            arrays["rate"], np.column_stack([arrays[name] for name in names]).astype(int).tolist()):
        key = (start - end, profile if changes[profile] else 0, *steps)
        groups[key][start] += rate if changes[profile] else rate * profiles[0, profile]
    groups = {key: rates for key, rates in groups.items() if rates.any()}

    def operator(diagonal: Any, offset: int = 0) -> Any:
        return qutip.Qobj(sparse.spdiags([diagonal], [offset], size, size).tocsr())

    amplitudes = _Amplitudes(arrays["time"], profiles)
    c_ops = [operator(np.sqrt(rates), key[0]) for key, rates in groups.items()]
    return OpenSystem(
        operator(np.zeros(size)),
        [[op, _Coefficient(amplitudes, key[1])] if key[1] else op
         for op, key in zip(c_ops, groups)],
        {name: [key[2 + k] for key in groups] for k, name in enumerate(counters)},
        {name.removeprefix("state."): operator(values) for name, values in arrays.items()
         if name.startswith("state.")},
        operator(arrays["start"]))
