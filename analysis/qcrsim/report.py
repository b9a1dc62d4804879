"""One self-contained HTML page of some runs."""
import base64
import io
from collections.abc import Iterable, Iterator
from typing import Any

from matplotlib import pyplot

from . import units
from .found import Fit, Optimum
from .glossary import meaning
from .headlines import description, headlines
from .markup import element, html_table
from .result import Result
from .sweep import Sweep

_HEAD = """<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.45 system-ui, sans-serif; color: #1a1a1a; background: white;
       max-width: 62em; margin: 2em auto; padding: 0 1em; }
h2 { border-top: 1px solid #bbb; margin-top: 2em; padding-top: 1em; overflow-wrap: anywhere; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; margin: 1em 0; }
th, td { padding: .15em .7em; text-align: right; white-space: nowrap; }
th:first-child, td:first-child { text-align: left; }
thead { border-bottom: 1px solid #888; }
tbody tr:nth-child(even) { background: #f3f3f3; }
.explained td:last-child, .explained th:last-child { text-align: left; white-space: normal;
                                                     color: #555; min-width: 16em; }
.answer { font-size: 1.25em; margin: .2em 0; }
details, .explained, .wide { overflow-x: auto; }
pre { background: #f3f3f3; padding: .8em; overflow-x: auto; }
img { max-width: 100%; }
summary { cursor: pointer; color: #0072b2; }
.agrees, .inconclusive, .disagrees, .warning { border-left: 5px solid #e69f00; padding: .3em .8em; }
.agrees { border-color: #0072b2; }
.disagrees { border-color: #d55e00; font-weight: bold; }
.quiet { color: #555; }
</style>
"""


def _image(figure: Any, dpi: int) -> str:
    data = io.BytesIO()
    figure.savefig(data, format="png", dpi=dpi)
    width = round(figure.get_figwidth() * 110)
    pyplot.close(figure)
    return (f'<img alt="Figure of the run" width="{width}" '
            f'src="data:image/png;base64,{base64.b64encode(data.getvalue()).decode()}">')


def _folded(title: str, html: str) -> str:
    return f"<details>{element('summary', title)}{html}</details>"


def _explained(result: Result, names: Iterable[str]) -> str:
    rows = [[name, *units.cells(result[name]), meaning(name)] for name in names]
    table = html_table(["", "sampled", "exact", "theory", "unit", "meaning"], rows)
    return f'<div class="explained">{table}</div>'


def _answers(result: Result) -> Iterator[str]:
    """The few numbers that the run was made for."""
    if isinstance(result, Optimum):
        yield result.caption().rpartition("; ")[2].capitalize()
        yield from (f"{key}: {units.quantity(value, result.optimum['units'][key])}"
                    for key, value in result.values.items() if isinstance(value, (int, float)))
    elif isinstance(result, Fit):
        yield f"The misfit, the residual over the noise, is {result.misfit:.3g}."
    else:
        for name in headlines(result.parameters, result.observables)[:3]:
            *values, unit = units.cells(result[name])
            yield f"{name}: {next(value for value in values if value)} {unit}"


def _verdict(result: Result | Sweep) -> Iterator[str]:
    if result.verdict:
        yield element("p", f"Verdict: {result.verdict}; {result.reason}", result.verdict)
    for text in result.warnings + ([result.failure] if result.failure else []):
        yield element("p", text, "warning")


def _numbers(result: Result | Sweep) -> Iterator[str]:
    if isinstance(result, Sweep):
        yield f'<div class="wide">{html_table(*result.table())}</div>'
        yield from (element("p", f"{name}: {meaning(name)}.", "quiet")
                    for name in result.headlines())
        return
    if result.observables:
        yield _explained(result, headlines(result.parameters, result.observables))
        yield element("p", "Sampled values come from the trajectories, with one standard error. "
                           "Exact ones solve the master equation, and theory is a closed form. "
                           "A question mark stands before a value whose error is not reliable.",
                      "quiet")
    yield from (element("p", f"Note: {text}", "quiet") for text in result.notes)
    if result.observables:
        yield _folded(f"All {len(result.observables)} observables", _explained(result, result))


def _inputs(result: Result | Sweep) -> Iterator[str]:
    point = result.points[0] if isinstance(result, Sweep) else result
    unit_of = point.data.get("parameter_units", {})
    yield _folded("Parameters", html_table(["", ""], [
        [key, units.quantity(value, unit_of.get(key, "")) if key != "run.seed" else value]
        for key, value in point.data.get("parameters", {}).items()]))
    method = {**point.method, **point.event_counts}
    yield _folded("Method, in SI", html_table(["", ""], [
        [name, f"{value:.6g}" if isinstance(value, float) else value]
        for name, value in method.items() if name != "implied_keys"]))
    parts = result.origin.as_given(result.data).parts()
    settings = "".join(f"\n# --set {key}={text}" for key, text in parts["settings"])
    yield _folded("Scenario", element("pre", parts["text"] + settings))


def _title(result: Result | Sweep) -> str:
    """What was done. Many runs share the name of their scenario, as those of a fitted device do."""
    points = result.points if isinstance(result, Sweep) else [result]
    point = next((own for own in points if "run.kind" in own.parameters), points[0])
    what = description(point.parameters) if "run.kind" in point.parameters else "run"
    if isinstance(point, Fit):
        what = f"fit of the {', '.join(point.series).replace('_', ' ')}"
    if isinstance(result, Optimum):
        what = f"optimised {what}"
    if isinstance(result, Sweep):
        what += f" against {', '.join(result.axes)}"
    return f"{f'Run {result.run}: ' if result.run else ''}{what} ({result.scenario})"


def _section(result: Result | Sweep, dpi: int) -> Iterator[str]:
    yield element("h2", _title(result))
    if isinstance(result, Result):
        yield from (element("p", text, "answer") for text in _answers(result))
    if isinstance(result, Fit):
        yield html_table(*result.table())
    yield from _verdict(result)
    try:
        yield _image(result.plot(), dpi)
    except ValueError as cause:
        yield element("p", f"No figure: {cause}", "quiet")
    yield from _numbers(result)
    yield from _inputs(result)
    sampled = f", {result.events:.4g} events, seed {result.seed}" if result.verdict else ""
    yield element("p", f"qcrsim {result.data['version']} {result.data['command']}, "
                       f"{result.data['started']}{sampled}, {result.seconds:.2f} s, "
                       f"{result.state}.", "quiet")


def page(title: str, results: Iterable[Result | Sweep], summary: str = "", dpi: int = 150) -> str:
    """`summary` is HTML; all else is text."""
    body = "\n".join(part for result in results for part in _section(result, dpi))
    return (f"{_HEAD}{element('title', title)}</head><body>{element('h1', title)}\n"
            f"{_folded('All runs', summary) if summary else ''}\n{body}\n</body></html>\n")
