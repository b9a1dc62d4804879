"""A page of the manual as a Jupyter notebook."""

import json
import re
from typing import Any


def _cell(number: int, text: str) -> dict[str, Any]:
    """Text and code take turns."""
    kind: dict[str, Any] = {"cell_type": "code", "execution_count": None, "outputs": []} \
        if number % 2 else {"cell_type": "markdown"}
    return {**kind, "id": f"cell-{number}", "metadata": {}, "source": text.splitlines(True)}


def from_page(page: str) -> str:
    """The notebook draws its own figures, so the page's are left out."""
    page = re.sub(r"^!\[.*\]\(figures/tutorial.*\n+", "", page, flags=re.M)
    parts = re.split(r"^```python\n(.*?)^```", page, flags=re.M | re.S)
    cells = [_cell(number, part.strip()) for number, part in enumerate(parts) if part.strip()]
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    return json.dumps({"cells": cells, "metadata": {"kernelspec": kernel}, "nbformat": 4,
                       "nbformat_minor": 5}, indent=1, ensure_ascii=False) + "\n"
