"""The command `qcrsim`. It draws and reports here, and hands all else to the C program."""
import argparse
import io
import json
import os
import re
import sys
from pathlib import Path
from typing import Any

import qcrsim
from qcrsim._library import write_output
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
    image = io.BytesIO()
    _figure(given, result).savefig(image, format=output.suffix[1:].lower(), dpi=given.dpi)
    write_output(output, image.getvalue(), [result.origin.as_given(result.data)])
    return output


def _report(given: argparse.Namespace) -> Path:
    from qcrsim import report
    store = qcrsim.open(given.db)
    output = Path(given.output or "report.html")
    results = [store[run] for run in given.runs] or list(store)
    if given.runs:
        text = report.page("qcrsim report", results, dpi=given.dpi)
    else:
        text = report.page(f"qcrsim report: {store.path}", results,
                           html_table(*store.table()) if len(store) > 1 else "", given.dpi)
    write_output(output, text.encode(), [own.origin.as_given(own.data) for own in results])
    return output


def _parser(command: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(f"qcrsim {command}")
    parser.add_argument("--db", default="qcrsim.db", help="the store")
    parser.add_argument("-o", "--output", help="the file to write")
    parser.add_argument("--threads", type=int, help="taken as by every command; drawing uses one")
    parser.add_argument("--json", action="store_true", help="print the file's name as JSON")
    parser.add_argument("--quiet", action="store_true", help="print nothing but errors")
    parser.add_argument("--version", action="version", version=f"qcrsim {qcrsim.__version__}")
    parser.add_argument("--dpi", type=int, default=160 if command == "plot" else 150,
                        help="the resolution of a figure")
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
        output = _plot(given) if command == "plot" else _report(given)
    except (qcrsim.Error, OSError, KeyError, ValueError) as failure:
        print(f"qcrsim: {failure.args[0] if isinstance(failure, KeyError) else failure}",
              file=sys.stderr)
        return 2 if isinstance(failure, (KeyError, ValueError)) else 1
    if given.json or not given.quiet:
        print(json.dumps({"output": str(output)}) if given.json else output)
    return 0


if __name__ == "__main__":
    sys.exit(main())
