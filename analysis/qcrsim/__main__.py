"""The command `qcrsim`. It draws and reports here, and hands all else to the C program."""
import argparse
import os
import re
import sys
from pathlib import Path
from typing import Any

import qcrsim
from qcrsim.markup import html_table


def _run(word: str) -> int | str:
    return word if word == "last" else int(word)


def _shots(words: str) -> list[int]:
    """"3", "3,8" or "1-50"."""
    ranges = [part.partition("-") for part in words.split(",")]
    return [shot for first, _, last in ranges for shot in range(int(first), int(last or first) + 1)]


def _figure(given: argparse.Namespace, result: qcrsim.Result | qcrsim.Sweep) -> Any:
    points = result.points if isinstance(result, qcrsim.Sweep) else [result]
    if given.point is None and not given.shot:
        return result.plot(*given.names)
    number = 1 if given.point is None else given.point
    if not 1 <= number <= len(points):
        raise qcrsim.BadInput(f"the points are numbered from 1 to {len(points)}")
    if given.shot:
        return points[number - 1].plot_shots(given.shot, rare=given.rare)
    return points[number - 1].plot(*given.names)


def _plot(given: argparse.Namespace) -> Path:
    numbered = given.names and re.fullmatch(r"last|-?\d+", given.names[0])
    result = qcrsim.open(given.db)[_run(given.names.pop(0)) if numbered else "last"]
    output = Path(given.output or f"run-{result.data['run']}.png")
    if output.suffix.lower() not in (".png", ".pdf", ".svg"):
        raise qcrsim.BadInput(f"{output}: the figure should be a .png, .pdf or .svg file")
    _figure(given, result).savefig(output, dpi=given.dpi)
    return output


def _report(given: argparse.Namespace) -> Path:
    from qcrsim import report
    store = qcrsim.open(given.db)
    output = Path(given.output or "report.html")
    if given.runs:
        text = report.page("qcrsim report", [store[run] for run in given.runs])
    else:
        text = report.page(f"qcrsim report: {store.path}", store,
                           html_table(*store.table()) if len(store) > 1 else "")
    output.write_text(text, encoding="utf-8")
    return output


def _parser(command: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(f"qcrsim {command}")
    parser.add_argument("--db", default="qcrsim.db", help="the store")
    parser.add_argument("-o", "--output", help="the file to write")
    if command == "report":
        parser.description = "Writes one HTML page of some runs, or of all."
        parser.add_argument("runs", type=_run, nargs="*")
        return parser
    parser.description = "Draws a stored run as PNG, PDF or SVG."
    parser.add_argument("names", nargs="*", metavar="[RUN] NAME",
                        help="the run (`last` by default); then series, or for a sweep observables")
    parser.add_argument("--shot", type=_shots, help="draw these trajectories: 9, or 3,8, or 1-50")
    parser.add_argument("--rare", action="store_true", help="of those that were steered to fail")
    parser.add_argument("--point", type=int, help="draw this point of a sweep")
    parser.add_argument("--dpi", type=int, default=160)
    return parser


def _hand_to_program() -> int:
    here = Path(__file__).resolve().parent
    for program in here / "qcrsim-program", here.parents[1] / "build/qcrsim":
        if program.exists():
            os.execv(program, ["qcrsim", *sys.argv[1:]])
    print("qcrsim: the program was not found; run `make`, or `pip install .`", file=sys.stderr)
    return 1


def main() -> int:
    command = sys.argv[1] if len(sys.argv) > 1 else ""
    if command not in ("plot", "report"):
        return _hand_to_program()
    import matplotlib
    matplotlib.use("agg")
    given = _parser(command).parse_intermixed_args(sys.argv[2:])
    try:
        print(_plot(given) if command == "plot" else _report(given))
    except (qcrsim.Error, OSError, KeyError, ValueError) as failure:
        print(f"qcrsim: {failure.args[0] if isinstance(failure, KeyError) else failure}",
              file=sys.stderr)
        return 2 if isinstance(failure, (KeyError, ValueError)) else 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
