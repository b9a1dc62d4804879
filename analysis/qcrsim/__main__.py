"""Figures and reports of stored runs: python3 -m qcrsim plot|report."""
import argparse
import re
import sys
from pathlib import Path

import matplotlib

import qcrsim
from qcrsim.markup import html_table


def _run(word: str) -> int | str:
    return word if word == "last" else int(word)


def _plot(given: argparse.Namespace) -> Path:
    numbered = given.names and re.fullmatch(r"last|-?\d+", given.names[0])
    result = qcrsim.open(given.db)[_run(given.names.pop(0)) if numbered else "last"]
    output = Path(given.output or f"run-{result.data['run']}.png")
    if output.suffix.lower() not in (".png", ".pdf", ".svg"):
        raise qcrsim.BadInput(f"{output}: the figure should be a .png, .pdf or .svg file")
    if isinstance(result, qcrsim.Sweep) and (given.point or given.shot):
        if not 1 <= (given.point or 1) <= len(result.points):
            raise qcrsim.BadInput(f"the points are numbered from 1 to {len(result.points)}")
        result = result.points[(given.point or 1) - 1]
    if given.shot and isinstance(result, qcrsim.Result):
        figure = result.trace(given.shot, rare=given.rare).plot()
    else:
        figure = result.plot(*given.names)
    figure.savefig(output, dpi=160)
    return output


def _report(given: argparse.Namespace) -> Path:
    from qcrsim import report
    store = qcrsim.open(given.db)
    output = Path(given.output or "report.html")
    if given.runs:
        text = report.page("qcrsim report", [store[run] for run in given.runs])
    else:
        text = report.page(f"qcrsim report: {store.path}", store, html_table(*store.table()))
    output.write_text(text, encoding="utf-8")
    return output


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("python3 -m qcrsim", description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    plot = commands.add_parser("plot", help="draw a stored run as PNG, PDF or SVG")
    plot.add_argument("names", nargs="*", metavar="[RUN] NAME",
                      help="the run (`last` by default); then series, or for a sweep observables")
    plot.add_argument("--shot", type=int, help="draw this trajectory")
    plot.add_argument("--rare", action="store_true", help="one that was steered to fail")
    plot.add_argument("--point", type=int, help="draw this point of a sweep")
    report = commands.add_parser("report", help="write one HTML page of some runs, or of all")
    report.add_argument("runs", type=_run, nargs="*")
    for command, action in (plot, _plot), (report, _report):
        command.add_argument("--db", default="qcrsim.db")
        command.add_argument("-o", "--output")
        command.set_defaults(action=action)
    return parser


def main() -> int:
    given = _parser().parse_args()
    matplotlib.use("agg")
    try:
        print(given.action(given))
    except (qcrsim.Error, OSError, KeyError, ValueError) as failure:
        print(f"qcrsim: {failure.args[0] if isinstance(failure, KeyError) else failure}",
              file=sys.stderr)
        return 2 if isinstance(failure, (KeyError, ValueError)) else 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
