"""Times `solve` on a square lattice against SciPy's sparse LU, each with reading the table.

Usage: lattice.py PROGRAM
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu


def write_lattice(side, folder):
    states = np.arange(side * side).reshape(side, side)
    near = np.concatenate([states[:-1].ravel(), states[:, :-1].ravel()])
    far = np.concatenate([states[1:].ravel(), states[:, 1:].ravel()])
    rates = np.random.default_rng(1).uniform(5e8, 1.5e9, 2 * len(near))
    np.savetxt(folder / "jumps.csv", np.column_stack([[*near, *far], [*far, *near], rates]),
               "%d,%d,%.6g", header="from,to,rate", comments="")
    (folder / "lattice.yaml").write_text("network: {jumps: jumps.csv}\n")


def solve_with_scipy(folder):
    start, end, rate = np.loadtxt(folder / "jumps.csv", delimiter=",", skiprows=1).T
    gains = sparse.csc_matrix((rate, (end.astype(int), start.astype(int))))
    generator = (gains - sparse.diags(np.ravel(gains.sum(0)))).tocsc()
    return splu(generator[:-1, :-1]).solve(-generator[:-1, -1].toarray().ravel())


def seconds(function, *arguments, **options):
    start = time.perf_counter()
    function(*arguments, **options)
    return time.perf_counter() - start


def main(program):
    for side, turns in (300, 5), (1000, 1):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            write_lattice(side, folder)
            command = [program, "solve", folder / "lattice.yaml", "--threads", "1", "--quiet"]
            ours, theirs = np.min([(seconds(subprocess.run, command, check=True),
                                    seconds(solve_with_scipy, folder)) for _ in range(turns)], 0)
        print(f"A lattice of {side} × {side} is solved in {ours:.2f} s, which is "
              f"{ours / theirs:.2f} of the time of SciPy's splu.")


if __name__ == "__main__":
    main(*sys.argv[1:])
