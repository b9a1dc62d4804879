"""Synthetic I-V curves, from the textbook integral. They share no code with the program."""
import numpy as np

E, K = 1.602176634e-19, 1.380649e-23
DEVICE = {"refrigerator.gap": 205e-6 * E, "refrigerator.dynes": 2e-4,
          "refrigerator.temperature": 0.09, "refrigerator.tunnel_resistance": 22e3}


def conductance_and_current(bias, device=DEVICE):
    """Of one junction at each bias: the Dynes density of states under the thermal window."""
    gap, dynes = device["refrigerator.gap"] / E, device["refrigerator.dynes"]
    thermal = K * device["refrigerator.temperature"] / E
    x = np.linspace(-35, 35, 70001)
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
