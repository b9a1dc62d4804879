"""The drawing of the circuit, with the symbols of the manual."""

from typing import Any

import numpy as np
from matplotlib import pyplot
from matplotlib.patches import Circle, Rectangle

INK, SUPERCONDUCTOR, METAL = "#1a1a1a", "#bfe0f5", "#f8d5b0"


class Sheet:
    def __init__(self) -> None:
        self.figure, self.ax = pyplot.subplots(figsize=(9, 4.6), layout="constrained")
        self.ax.set(xlim=(-0.4, 17), ylim=(-0.6, 8.2), aspect="equal")
        self.ax.axis("off")

    def wire(self, *points: tuple[float, float], width: float = 1.3) -> None:
        self.ax.plot(*zip(*points), color=INK, lw=width, zorder=1)

    def text(self, x: float, y: float, words: str, align: str = "center") -> None:
        self.ax.text(x, y, words, ha=align, va="center", fontsize=10, color=INK)

    def box(self, x: float, y: float, size: tuple[float, float], colour: str, words: str) -> None:
        corner = x - size[0] / 2, y - size[1] / 2
        self.ax.add_patch(Rectangle(corner, *size, fc=colour, ec=INK, zorder=2))
        self.text(x, y, words)

    def source(self, x: float, y: float, words: str) -> None:
        self.ax.add_patch(Circle((x, y), 0.45, fc="white", ec=INK, zorder=2))
        self.text(x, y, words)

    def capacitor(self, x: float, y: float, upright: bool = False) -> None:
        """Cuts the wire that runs through it."""
        size = (0.8, 0.24) if upright else (0.24, 0.8)
        corner = x - size[0] / 2, y - size[1] / 2
        self.ax.add_patch(Rectangle(corner, *size, fc="white", zorder=2))
        for side in -0.12, 0.12:
            plate = ([x - 0.4, x + 0.4], [y + side] * 2) if upright \
                else ([x + side] * 2, [y - 0.4, y + 0.4])
            self.ax.plot(*plate, color=INK, lw=2, zorder=3)

    def coil(self, x: float, bottom: float, top: float) -> None:
        angle = np.linspace(0, 4 * np.pi, 200)
        self.wire(*zip(x + 0.25 * abs(np.sin(angle)), np.linspace(bottom, top, len(angle))))

    def ground(self, x: float, y: float) -> None:
        for step, half in enumerate((0.35, 0.22, 0.09)):
            self.wire((x - half, y - 0.13 * step), (x + half, y - 0.13 * step))


def _refrigerator(sheet: Sheet) -> None:
    sheet.wire((0.6, 7.2), (5, 7.2), (5, 0.8), (0.6, 0.8), (0.6, 7.2))
    sheet.source(0.6, 4, "$2V$")
    sheet.text(0.8, 5.1, "total\nbias", "left")
    for y, inner, name in (6.3, 5.25, "source"), (1.7, 2.75, "drain"):
        sheet.box(5, y, (2.6, 0.9), SUPERCONDUCTOR, r"lead: $\Delta$, $\gamma_D$")
        sheet.box(5, inner, (0.7, 0.3), "white", "")
        sheet.wire((4.65, inner), (5.35, inner))
        sheet.ax.lines[-1].set_zorder(3)
        sheet.text(5.55, inner, f"{name} junction: $R_T$, $V$", "left")
    sheet.box(5, 4, (2.6, 1.3), METAL, "island or dot\n$q$, $T$, $C_N$")
    sheet.wire((3.7, 4), (2.2, 4), (2.2, 2.3))
    sheet.capacitor(3, 4)
    sheet.source(2.2, 3.1, "$n_g$")
    sheet.text(2.7, 4.8, "gate")
    sheet.ground(2.2, 2.3)
    sheet.text(3, 7.8, "refrigerator")


def _circuit(sheet: Sheet) -> None:
    sheet.wire((6.3, 4), (14.2, 4))
    sheet.capacitor(8, 4)
    sheet.text(8, 4.68, "$C_c$")
    sheet.wire((10.2, 4), (10.2, 1.2), (11.5, 1.2), (11.5, 1.9))
    sheet.capacitor(10.2, 2.6, upright=True)
    sheet.coil(11.5, 1.9, 3.3)
    sheet.wire((11.5, 3.3), (11.5, 4))
    sheet.wire((10.85, 1.2), (10.85, 0.8))
    sheet.ground(10.85, 0.8)
    for level, y in enumerate((5.2, 6, 6.7)):
        sheet.wire((10.2, y), (11.5, y))
        sheet.text(11.7, y, f"$m={level}$", "left")
    sheet.ax.annotate("", (10.5, 5.2), (10.5, 6), arrowprops={"arrowstyle": "<->", "color": INK})
    sheet.text(10.95, 5.6, "$hf$")
    sheet.text(12, 2.6, "$Z$, or\n$E_J$, $E_C$", "left")
    sheet.text(10.85, 7.8, "circuit")


def draw() -> Any:
    sheet = Sheet()
    _refrigerator(sheet)
    _circuit(sheet)
    sheet.capacitor(13.1, 4)
    sheet.box(15.4, 4, (2.8, 1.3), "#e6e6e6", "transmission line\n$\\gamma$, $T_\\mathrm{env}$")
    sheet.text(15.4, 7.8, "environment")
    sheet.text(8.3, -0.2, r"$\alpha = C_c/C_N$, where $C_N$ is the island's whole capacitance;"
                          r"    $E_N = e^2/2C_N$;    $\zeta = \pi\alpha^2 Z/R_K$")
    return sheet.figure
