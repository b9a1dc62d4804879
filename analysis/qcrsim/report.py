"""One self-contained HTML page of some runs."""
import base64
import io
from collections.abc import Iterable, Iterator
from typing import Any

from matplotlib import pyplot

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
img { max-width: 100%; }
summary { cursor: pointer; color: #0072b2; }
.agrees, .inconclusive, .disagrees, .warning { border-left: 5px solid #e69f00; padding: .3em .8em; }
.agrees { border-color: #0072b2; }
.disagrees { border-color: #d55e00; font-weight: bold; }
.quiet { color: #555; }
</style>
"""


def _image(figure: Any) -> str:
    data = io.BytesIO()
    figure.savefig(data, format="png", dpi=150)
    width = round(figure.get_figwidth() * 110)
    pyplot.close(figure)
    return (f'<img alt="Figure of the run" width="{width}" '
            f'src="data:image/png;base64,{base64.b64encode(data.getvalue()).decode()}">')


def _folded(title: str, values: dict[str, Any]) -> str:
    rows = [[name, f"{value:.10g}" if isinstance(value, float) else value]
            for name, value in values.items()]
    return f"<details>{element('summary', title)}{html_table(['', ''], rows)}</details>"


def _section(result: Result | Sweep) -> Iterator[str]:
    points = result.points if isinstance(result, Sweep) else [result]
    yield element("h2", f"Run {result.run}: {result.scenario}" if result.run else result.scenario)
    sampled = f"{result.events:.4g} events, seed {result.seed}" if result.verdict else "solved"
    yield element("p", f"{result.data['started']}, {sampled}, {result.seconds:.2f} s, "
                       f"{result.state}; qcrsim {result.data['version']}", "quiet")
    if result.verdict:
        yield element("p", f"Verdict: {result.verdict}; {result.reason}", result.verdict)
    doubts = list(dict.fromkeys(text for point in points for text in point.warnings))[:10]
    for text in doubts + ([result.failure] if result.failure else []):
        yield element("p", text, "warning")
    if list(result):
        try:
            yield _image(result.plot())
        except ValueError as cause:
            yield element("p", f"No figure: {cause}", "quiet")
        yield html_table(*result.table())
    if isinstance(result, Result):
        yield from (element("p", f"Note: {text}", "quiet") for text in result.notes)
        yield _folded("Method", {**result.method, **result.event_counts})
    yield _folded("Parameters, in SI", points[0].data.get("parameters", {}))


def page(title: str, results: Iterable[Result | Sweep], summary: str = "") -> str:
    """`summary` is HTML; all else is text."""
    body = "\n".join(part for result in results for part in _section(result))
    return (f"{_HEAD}{element('title', title)}</head><body>{element('h1', title)}\n"
            f"{summary}\n{body}\n</body></html>\n")
