"""The Python reference, from the package's docstrings."""

import inspect
from collections.abc import Iterator
from typing import Any

import qcrsim

_HEAD = """# Python reference

`make manual` writes this page from the docstrings. [Python and C](python.md) has examples.
"""


def _signature(name: str, function: Any) -> str:
    parameters = [parameter.replace(annotation=parameter.empty)
                  for parameter in inspect.signature(function).parameters.values()
                  if parameter.name != "self"]
    return f"`{name}{inspect.Signature(parameters)}`"


def _class(name: str, kind: type) -> Iterator[str]:
    parents = [base.__name__ for base in kind.__mro__[1:] if base.__name__ in qcrsim.__all__]
    yield f"\n### `{name}`{f', a kind of `{parents[0]}`' if parents else ''}\n"
    yield f"{inspect.getdoc(kind)}"
    inherited = vars(getattr(qcrsim, parents[0])) if parents else {}
    methods = [f"- {_signature(own, method)}: {' '.join(method.__doc__.split())}"
               for own, method in inspect.getmembers(kind, inspect.isfunction)
               if not own.startswith("_") and method.__doc__ and inherited.get(own) is not method]
    yield from ["", *methods] if methods else []


def page() -> str:
    members = {name: getattr(qcrsim, name) for name in qcrsim.__all__}
    lines = [_HEAD, "## Functions"]
    for name, member in members.items():
        if inspect.isfunction(member):
            lines += [f"\n### {_signature(name, member)}\n", f"{inspect.getdoc(member)}"]
    lines.append("\n## Classes")
    for name, member in members.items():
        if inspect.isclass(member):
            lines += _class(name, member)
    return "\n".join(lines) + "\n"
