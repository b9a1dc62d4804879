"""What each name in a result means, in a few words. docs/observables.md says more."""
import re

_MEANINGS = {
    "photons_mean": "mean level of the circuit, which is a resonator's photon number",
    "photons_fano": "variance of that level over its mean",
    "excited_population": "probability of not being in the ground state",
    "excited_population_lower": "lower end of its 95% interval",
    "excited_population_upper": "upper end of its 95% interval",
    "coherence": "twice the size of the qubit's off-diagonal element",
    "charge_mean": "mean number of extra electrons on the island or dot",
    "charge_variance": "variance of that number",
    "current": "current through the source junction",
    "current_elastic": "its part that leaves the circuit alone",
    "current_emitting": "its part that gives photons to the circuit",
    "current_absorbing": "its part that takes photons from the circuit",
    "conductance": "derivative of the current by the total bias, at a fixed temperature",
    "conductance_with_heating": "the same as a lock-in sees it, with the heating that follows",
    "power": "net power from the circuit into its environment",
    "power_fluctuation": "rms fluctuation of that power",
    "cooling_power": "heat that tunnelling takes from the normal metal",
    "electron_temperature": "temperature of the normal metal, from its heat balance",
    "qcr_decay_rate": "rate at which tunnelling takes level 1 to level 0",
    "qcr_excitation_rate": "rate at which tunnelling takes level 0 to level 1",
    "qcr_damping_rate": "their difference, which a linewidth measures",
    "frequency_shift": "shift of the circuit's frequency by the bias",
    "effective_temperature": "temperature that tunnelling alone would give the circuit",
    "event_rate": "events of all kinds",
    "time_to_10_percent": "when the excitation first falls to 10%",
    "time_to_1_percent": "when the excitation first falls to 1%",
    "time_to_1_permille": "when the excitation first falls to 0.1%",
    "never_decayed_share": "share of the shots that never reach the ground state",
    "re_excited_share": "share that leave the ground state again",
    "failure_probability": "the excited population, by importance sampling",
    "failed_never_decayed": "share of the failures that never decayed",
    "failed_by_tunnelling": "share of the failures that an electron excited again",
    "failed_by_environment": "share of the failures that the environment excited again",
    "current_fano": "long-time variance of the electron count over its mean",
    "emission_fano": "the same for the photons into the environment",
    "g2_zero": "second-order correlation at zero delay",
    "t1": "relaxation time", "t2": "coherence time", "t_phi": "pure dephasing time",
    "reset_time": "time in which tunnelling lowers the excitation tenfold",
    "reset_infidelity": "excitation rate over decay rate",
    "elastic_rate": "rate of tunnelling that leaves the circuit alone",
    "crossover_energy": "energy at which thermal activation overtakes the leakage",
    "b": "first order of the elastic rate in the charging energy",
    "c": "second order of the same",
    "charge_relaxation_rate": "rate at which the charge distribution settles",
    "charge_temperature": "temperature that would give the charge its variance",
    "charge_variance_quartic": "the charge variance, with the paper's quartic correction",
    "charging_over_thermal": "charging energy over kT, which the paper takes as small",
    "inelastic_over_elastic": "damping over the elastic rate, which the paper takes as small",
    "factorisation_distance": "how far charge and level are from being independent",
    "factorisation_distance_excited": "the same within the excited levels",
    "slow_cooling_rate": "slower of the dot's two cooling rates",
    "fast_cooling_rate": "faster of the dot's two cooling rates",
    "peak_bias": "bias at which the maser has most gain",
    "d0": "the paper's first factor in the maser's gain",
    "d1": "the paper's second factor in the maser's gain",
    "first_threshold": "loss above which the maser goes out",
    "second_threshold": "loss below which it can have several photon numbers",
    "max_power": "greatest power of the maser",
    "matching_decay_rate": "loss at which it gives that power",
    "lock_share": "share of the time that the feedback holds the gate",
    "state_mean": "mean number of the state", "state_variance": "variance of that number",
}
_COUNTERS = {"electrons": "the electrons through the source junction",
             "emitted": "the photons into the environment",
             "exchanged": "the photons that tunnelling gives to the circuit",
             "detected": "the detected photons"}
_CUMULANTS = {"1": "mean", "2": "variance", "3": "third cumulant", "4": "fourth cumulant"}
_PATTERNS = {
    r"m(\d)(\d)_squared": "squared matrix element between the levels {0} and {1}",
    r"residual_(\w+)": "rms of the gate's noise with the feedback",
    r"dot_(\w+)": "one of the dot's rates in the paper's closed form",
    r"photons_(mean|fano)_\w+": "another of the paper's closed forms for photons_{0}",
    r"(\w+)_skewness": "skewness of the distribution of the {0}",
    r"(\w+)_excess_kurtosis": "excess kurtosis of the distribution of the {0}",
    r"(\w+)_gaussian_mean_shift": "error of the paper's Gaussian in the mean, in widths",
    r"(\w+)_gaussian_variance_error": "relative error of the paper's Gaussian in the variance",
    r"(\w+)_gaussian_distance": "total-variation distance of the paper's Gaussian from the truth",
    r"(\w+)_covariance": "covariance of the two counts",
    r"(\w+)_fano": "long-time variance of the count {0} over its mean",
}


def meaning(name: str) -> str:
    if name in _MEANINGS:
        return _MEANINGS[name]
    if match := re.fullmatch(r"(\w+)_c([1-4])(_rate)?", name):
        counted = _COUNTERS.get(match[1], f"the count {match[1]}")
        span = "per second, over long times" if match[3] else "in one shot or window"
        return f"{_CUMULANTS[match[2]]} of {counted}, {span}"
    for pattern, text in _PATTERNS.items():
        if match := re.fullmatch(pattern, name):
            return text.format(*match.groups())
    return ""
