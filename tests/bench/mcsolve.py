"""QuTiP's quantum jumps on the maser's network, for the benchmark. Prints events and seconds."""
import json
import time

import qutip

import qcrsim

system = qcrsim.to_qutip(qcrsim.example("maser"))
levels = system.operators["level"].diag()
start = qutip.basis(len(levels), int(abs(levels - 968).argmin()))
c_ops = [op * 1e-9**0.5 for op in system.c_ops]  # time in ns
began = time.perf_counter()
result = qutip.mcsolve(system.hamiltonian, start, [0, 100], c_ops, [system.operators["level"]],
                       ntraj=1, progress_bar=None, map_func=qutip.serial_map)
print(json.dumps({"events": len(result.col_times[0]), "timed": time.perf_counter() - began}))
