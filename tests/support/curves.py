"""Synthetic I-V curves, from the textbook integral. They share no code with the program."""
import numpy as np

E, K = 1.602176634e-19, 1.380649e-23
DEVICE = {"refrigerator.gap": 205e-6 * E, "refrigerator.dynes": 2e-4,
          "refrigerator.temperature": 0.09, "refrigerator.tunnel_resistance": 22e3}


def conductance_and_current(bias, device=DEVICE):
    """Of one junction at each bias: the Dynes density of states under the thermal window."""
    gap, dynes = device["refrigerator.gap"] / E, device["refrigerator.dynes"]
    thermal = K * device["refrigerator.temperature"] / E
    x = np.linspace(-35, 35, int(np.clip(200 * thermal / (dynes * gap), 700, 70000)) | 1)
    window = (x[1] - x[0]) / (4 * np.cosh(x / 2)**2)
    values = []
    for volts in np.atleast_1d(bias):
        z = volts + thermal * x + 1j * dynes * gap
        states = (np.sqrt(z - gap) * np.sqrt(z + gap)).real
        values.append((states @ (window * np.tanh(x / 2)) / thermal, states @ window))
    return np.array(values).T / device["refrigerator.tunnel_resistance"]


def current(bias, device=DEVICE):
    return conductance_and_current(bias, device)[1]


def noisy(values, floor, share, seed):
    errors = np.hypot(floor, share * values)
    return values + errors * np.random.default_rng(seed).standard_normal(len(values)), errors


def drawn_curve(kind, seed):
    """The data, the settings and the truth of a junction drawn from wide ranges, as are the sweep
    and the noise. `kind` is current, conductance, series or spike."""
    random = np.random.default_rng(seed)

    def between(low, high):
        return low * (high / low)**random.random()

    gap, ohms = between(40e-6, 3e-3), between(100, 1e7)
    dynes, kelvin = between(5e-4, 0.1), between(0.015, 0.3) * gap * E / K
    truth = dict(zip(DEVICE, (gap * E, dynes, kelvin, ohms)))
    bias = gap * between(1.6, 12) * np.linspace(-1, 1, int(between(50, 500)))
    slope, values = conductance_and_current(bias, truth)
    if kind == "series":
        truth["series_resistance"] = between(0.003, 2) * ohms
        bias = bias + truth["series_resistance"] * values
    values = slope if kind == "conductance" else values
    floor = between(1e-3, 1e-2) if kind == "conductance" else between(2e-5, 1e-3)
    size = abs(values).max()
    values = noisy(values, floor * size, between(1e-4, 5e-3), random)[0]
    if kind == "spike":
        values[random.integers(len(values))] += random.choice([-1, 1]) * between(0.1, 1e4) * size
    settings = {"fit.y": "conductance"} if kind == "conductance" else {}
    return (bias + 0.03 * gap * random.normal(), values), settings, truth
