/* The only numbers here are the paper's: its parameters and its printed results. "Much less than"
 * is taken as a factor of ten. */
#include "theory/claims.h"

#include <math.h>

#define ISLAND                                                                        \
    "refrigerator: {kind: island, gap: 200 ueV, dynes: 1e-5, temperature: 0.043 gap," \
    " tunnel_resistance: 50 kOhm, capacitance: 15 fF}\n"                              \
    "drive: {bias: 0 V}\nrun: {events: 3e7, seed: 1}\n"

static const char qubit[] = ISLAND "circuit: {kind: qubit, frequency: 5 GHz, m00_squared: 0.99, "
                                   "m11_squared: 0.97, m01_squared: 0.01}\n";
static const char transmon[] = ISLAND "circuit: {kind: transmon, josephson_energy: 8.6 GHz, "
                                      "charging_energy: 0.43 GHz, capacitance_ratio: 1/3}\n";
static const char maser[] =
    "refrigerator: {kind: dot, gap: 200 ueV, dynes: 1e-4, temperature: 0 K, tunnel_coupling: 2 "
    "ueV}\n"
    "circuit: {kind: resonator, frequency: 4.67 GHz, zeta: 0.001, max_photon_exchange: 3}\n"
    "environment: {decay_rate: 1.2e7 /s}\ndrive: {bias: peak}\nrun: {events: 1e8, seed: 1}\n";

#define COLD "refrigerator.temperature=0.0043 gap;"
#define AC COLD "drive.bias=crossover - photon; drive.ac_frequency=1.5 GHz; drive.ac_index=4.5;"
#define AT_ZERO_CHARGE                                                                       \
    "run.kind=shots; run.shots=1000; run.duration=1e-20 s; run.points=2; initial.charge=0; " \
    "initial.level=0"

/* clang-format off */
static const qcr_claim_setup
    table_transmon = {transmon, ""},
    warm_off = {qubit, ""},
    warm_on = {qubit, "drive.bias=gap - photon"},
    cold_off = {qubit, COLD},
    cold_on = {qubit, COLD "drive.bias=crossover + photon"},
    large_on = {qubit, "refrigerator.capacitance=1 pF; drive.bias=gap - photon"},
    large_neutral = {qubit, COLD "refrigerator.capacitance=1 pF;" AT_ZERO_CHARGE},
    ac = {qubit, AC},
    ac_neutral = {qubit, AC AT_ZERO_CHARGE},
    ac_reset = {qubit, AC "run.kind=shots; run.shots=3e5; run.duration=60 ns; initial.level=1"},
    ac_off = {qubit, AC "drive.ac_index=0"},
    ac_strong = {qubit, AC "drive.ac_frequency=10 GHz; drive.ac_index=5"},
    cooler = {maser, "drive.bias=gap + 0.25 photon; environment.decay_rate=0 /s"},
    coupled = {maser, "circuit.impedance=35 Ohm; circuit.capacitance_ratio=0.48"},
    figure = {maser, "circuit.max_photon_exchange=1"},
    matched = {maser, "environment.decay_rate=1.47e7 /s"},
    weak_one = {maser, "environment.decay_rate=6.3e5 /s; circuit.max_photon_exchange=1"},
    weak_three = {maser, "environment.decay_rate=6.3e5 /s"};

const qcr_claim qcr_claims[] = {
    {"II B", "transmon, M²_00", {&table_transmon, "m00_squared"}, QCR_EXACT_IS, 0.99, 0.005},
    {"II B", "transmon, M²_11", {&table_transmon, "m11_squared"}, QCR_EXACT_IS, 0.97, 0.005},
    {"II B", "transmon, M²_01", {&table_transmon, "m01_squared"}, QCR_EXACT_IS, 0.01, 0.1},
    {"II B", "Γ_10 at zero bias is below the bare rate", {&warm_off, "qcr_decay_rate"},
     QCR_THEORY_IS_BELOW, 4000},
    {"II B", "a rate at q = 0 is changed by 1 + b", {&large_neutral, "qcr_decay_rate"},
     QCR_EXACT_IS, 1.0039, 0.001,
     "The charging energy lowers the rate, by 1 - b. The expansion has the wrong sign, and the "
     "master equation after it has the right one.", {&large_neutral, "qcr_decay_rate"}, true},
    {"II B", "E_N/kT ≪ 1 at 100 mK", {&warm_off, "charging_over_thermal"},
     QCR_THEORY_IS_BELOW, 0.1, 0, "15 fF is too small a capacitance for that."},
    {"II B", "E_N/kT ≪ 1 at 10 mK", {&cold_off, "charging_over_thermal"},
     QCR_THEORY_IS_BELOW, 0.1, 0, "The island is in Coulomb blockade."},
    {"II B", "b = E_N/kT under thermal activation", {&warm_on, "b"},
     QCR_THEORY_IS, 1, 0.1, NULL, {&warm_on, "charging_over_thermal"}},
    {"II B", "T_Q = T_N at zero bias", {&warm_off, "charge_temperature"},
     QCR_EXACT_IS, 0.0998, 0.005},
    {"II B", "Γ_Q = 2γ_D/(R_T C_N) at zero bias", {&warm_off, "charge_relaxation_rate"},
     QCR_THEORY_IS, 2e-5 / (50e3 * 15e-15), 0.03},
    {"II B", "Γ_Q is the charge's eigenvalue, 1 pF", {&large_on, "charge_relaxation_rate"},
     QCR_FORMULA_HOLDS, NAN, 0.03},
    {"II B", "Gaussian charge variance, 1 pF", {&large_on, "charge_variance"},
     QCR_FORMULA_HOLDS, NAN, 0.001},
    {"II B", "Gaussian charge variance, 15 fF, 10 mK", {&cold_off, "charge_variance"},
     QCR_FORMULA_HOLDS, NAN, 0.1, "The Gaussian needs E_N/kT ≪ 1, and is narrower than one electron here."},
    {"II B", "Γ_Q ≪ Γ_10 at the on-bias, 100 mK", {&warm_on, "charge_relaxation_rate"},
     QCR_THEORY_IS_BELOW, 0.1, 0, "With 15 fF the charge is the faster of the two.",
     {&warm_on, "qcr_decay_rate"}},
    {"II B", "Γ_Q ≪ Γ_10 at the on-bias, 10 mK", {&cold_on, "charge_relaxation_rate"},
     QCR_THEORY_IS_BELOW, 0.1, 0, "With 15 fF the charge is the faster of the two.",
     {&cold_on, "qcr_decay_rate"}},
    {"II B", "excitation at the on-bias, 10 mK", {&cold_on, "excited_population"},
     QCR_FORMULA_HOLDS, NAN, 0.1,
     "The island is often charged, and its charging energy then lifts an exciting electron over the gap."},
    {"II C", "ac reset time, closed form", {&ac, "reset_time"}, QCR_THEORY_IS, 40e-9, 0.05,
     "The formula as printed leaves out the charging energy; the master equation has it."},
    {"II C", "ac reset time, shot by shot", {&ac_reset, "time_to_10_percent"},
     QCR_EXACT_IS, 40e-9, 0.05},
    {"II C", "ac reset infidelity", {&ac, "excited_population"}, QCR_EXACT_IS, 7.8e-5, 0.05,
     "Neither the formula nor the master equation gives it. The cause is not known."},
    {"II C", "ac reset infidelity, rates at q = 0", {&ac_neutral, "qcr_excitation_rate"},
     QCR_EXACT_IS, 7.8e-5, 0.05, "The charging energy at q = 0 explains only part of the difference.",
     {&ac_neutral, "qcr_decay_rate"}},
    {"II C", "ac changes Γ_10 by four decades, formula", {&ac_strong, "qcr_decay_rate"},
     QCR_THEORY_IS, 1e4, 0.5, NULL, {&ac_off, "qcr_decay_rate"}},
    {"II C", "the same, with the charging energy", {&ac_strong, "qcr_decay_rate"},
     QCR_EXACT_IS, 1e4, 0.5,
     "Left at the off-bias the island charges up, and its charging energy turns the refrigerator on.",
     {&ac_off, "qcr_decay_rate"}},
    {"III B", "the photon decays at 4Γ⁰_10/3", {&cooler, "slow_cooling_rate"},
     QCR_EXACT_IS, 4.0 / 3, 0.01, NULL, {&cooler, "dot_decay_rate"}, true},
    {"III C", "V_p", {&figure, "peak_bias"}, QCR_FORMULA_HOLDS, NAN, 1e-6},
    {"III C", "d_0", {&figure, "d0"}, QCR_FORMULA_HOLDS, NAN, 0.2},
    {"III C", "d_1", {&figure, "d1"}, QCR_FORMULA_HOLDS, NAN, 0.2},
    {"III C", "first threshold", {&figure, "first_threshold"}, QCR_FORMULA_HOLDS, NAN, 0.01},
    {"III C", "second threshold over first", {&figure, "second_threshold"},
     QCR_EXACT_IS, 0.017, 0.04, NULL, {&figure, "first_threshold"}},
    {"III C", "photons at the second threshold", {&weak_one, "photons_mean"},
     QCR_THEORY_IS, 2720, 0.02},
    {"III C", "Fano factor there, one photon", {&weak_one, "photons_fano"},
     QCR_THEORY_IS, 0.14, 0.1},
    {"III C", "Fano factor there, three photons", {&weak_three, "photons_fano"},
     QCR_EXACT_IS, 0.14, 0.1, "The absorption of two and three photons adds noise."},
    {"III D", "ζ of 35 Ω at α = 0.48", {&coupled, "circuit.zeta"}, QCR_THEORY_IS, 0.001, 0.05},
    {"III D", "Gaussian mean photon number", {&figure, "photons_mean"}, QCR_FORMULA_HOLDS, NAN, 0.01},
    {"III D", "Gaussian Fano factor", {&figure, "photons_fano"}, QCR_FORMULA_HOLDS, NAN, 0.05},
    {"III D", "matching loss", {&figure, "matching_decay_rate"}, QCR_THEORY_IS, 1.47e7, 0.005},
    {"III D", "P_max, closed form", {&figure, "max_power"}, QCR_THEORY_IS, 38e-15, 0.03},
    {"III D", "power at the matching loss", {&matched, "power"}, QCR_EXACT_IS, 38e-15, 0.03,
     "The closed form leaves out the photons that the dot absorbs again."},
    {"III D", "Fano factor there is near 1", {&matched, "photons_fano"}, QCR_EXACT_IS, 1, 0.3},
};
/* clang-format on */

const size_t qcr_claim_count = sizeof qcr_claims / sizeof *qcr_claims;
