"""A scenario for QuTiP."""
from collections import defaultdict
from ctypes import byref, c_void_p
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._library import c, check, take
from .scenario import Settings, Source, load


@dataclass(frozen=True)
class OpenSystem:
    """Operators on the states that the program kept. Rates are in 1/s.

    Their Lindblad equation has the same populations and counts as the master equation. The
    Hamiltonian is zero: it is diagonal, and drops out of both."""

    hamiltonian: Any
    c_ops: list[Any]
    steps: dict[str, list[int]]  # what each collapse operator adds to each counter
    operators: dict[str, Any]  # "level", "photons" and "charge", or a network's "state"


def to_qutip(scenario: Source, set: Settings = None, *, point: int = 1) -> OpenSystem:
    """The collapse operators of a scenario, with the rates of its first instant."""
    import qutip
    from scipy import sparse

    loaded, jump_table, state_table = load(scenario, set), c_void_p(), c_void_p()
    check(c.qcr_network_tables(loaded.handle, point, byref(jump_table), byref(state_table)))
    jumps, states = take("table", jump_table), take("table", state_table)
    place = {state["state"]: index for index, state in enumerate(states)}
    counters = list(jumps[0])[3:] if jumps else []
    # Jumps of one length and one meaning share an operator.
    groups: dict[tuple[int, ...], Any] = defaultdict(lambda: np.zeros(len(states)))
    for jump in jumps:
        start, end = place[jump["from"]], place[jump["to"]]
        groups[(start - end, *(jump[name] for name in counters))][start] += jump["rate"]

    def operator(diagonal: Any, offset: int = 0) -> Any:
        return qutip.Qobj(sparse.spdiags([diagonal], [offset], len(states), len(states)).tocsr())

    names = [name for name in ("level", "photons", "charge") if name in states[0]] or ["state"]
    return OpenSystem(
        operator(np.zeros(len(states))),
        [operator(np.sqrt(rates), key[0]) for key, rates in groups.items()],
        {name: [key[1 + k] for key in groups] for k, name in enumerate(counters)},
        {name: operator([float(state[name]) for state in states]) for name in names})
