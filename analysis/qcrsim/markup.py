"""Tables as HTML and as text. Every cell is escaped here, and nowhere else is HTML made of text."""
from collections.abc import Iterable, Sequence
from html import escape

Rows = Iterable[Sequence[object]]


def element(tag: str, text: object, style: str = "") -> str:
    attribute = f' class="{escape(style)}"' if style else ""
    return f"<{tag}{attribute}>{escape(str(text))}</{tag}>"


def html_table(headings: Sequence[str], rows: Rows) -> str:
    head = "".join(element("th", heading) for heading in headings)
    body = "".join(f"<tr>{''.join(element('td', cell) for cell in row)}</tr>\n" for row in rows)
    return f"<table><thead><tr>{head}</tr></thead>\n<tbody>{body}</tbody></table>"


def text_table(headings: Sequence[str], rows: Rows) -> str:
    cells = [[str(cell) for cell in row] for row in [headings, *rows]]
    widths = [max(map(len, column)) for column in zip(*cells)]
    return "\n".join("  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])])
                     for row in cells)


class Tabular:
    """Shows as a table, in Jupyter and in a terminal."""

    def table(self) -> tuple[Sequence[str], Rows]:
        raise NotImplementedError

    def caption(self) -> str:
        raise NotImplementedError

    def _repr_html_(self) -> str:
        return element("p", self.caption()) + html_table(*self.table())

    def __repr__(self) -> str:
        return f"{self.caption()}\n{text_table(*self.table())}"
