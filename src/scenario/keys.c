#include "scenario/keys.h"

#include <math.h>
#include <string.h>

#include "qcrsim/constants.h"

#define KEY(field) #field, offsetof(qcr_settings, field)
#define EV QCR_ELEMENTARY_CHARGE
#define FROM(a, b) .least = (a), .most = (b)
#define TASK(key)                           \
    {                                       \
        .name = (key), .type = QCR_KEY_TASK \
    }
#define INSTEAD_OF(...) .alternatives = {__VA_ARGS__}
#define USUALLY(a, b) .low = (a), .high = (b)
#define JOSEPHSON_ENERGIES FROM(1e-40, 1e-10), USUALLY(1e8 * QCR_PLANCK, 1e12 * QCR_PLANCK)
#define CHARGING_ENERGIES FROM(1e-40, 1e-10), USUALLY(1e7 * QCR_PLANCK, 1e11 * QCR_PLANCK)
#define RESISTANCES FROM(1e-6, 1e18), USUALLY(100, 1e10)
#define PULSE_KEYS "pulse.amplitude", "pulse.length", "pulse.edge", "pulse.start"

enum {
    ISLAND = QCR_FOR_ISLAND,
    DOT = QCR_FOR_DOT,
    METAL = ISLAND | QCR_FOR_JUNCTION,
    CHARGED = ISLAND | DOT,
    DEVICE = METAL | DOT,
    NETWORK = QCR_FOR_NETWORK,
    QUBIT = DEVICE | QCR_FOR_QUBIT,
    RESONATOR = DEVICE | QCR_FOR_RESONATOR,
    TRANSMON = DEVICE | QCR_FOR_TRANSMON,
    LISTED = DEVICE | QCR_FOR_LISTED,
    CIRCUIT = QUBIT | RESONATOR | TRANSMON | LISTED,
    STEADY = QCR_FOR_STEADY,
    SHOTS = QCR_FOR_SHOTS,
    MARKOVIAN = CHARGED | QCR_FOR_ORNSTEIN_UHLENBECK | QCR_FOR_TELEGRAPH,
    FLICKER = CHARGED | QCR_FOR_ONE_OVER_F,
    GAUSSIAN = FLICKER | QCR_FOR_ORNSTEIN_UHLENBECK | QCR_FOR_FROZEN,
};

/* clang-format off */
const qcr_key qcr_keys[] = {
    {KEY(refrigerator.kind), QCR_KEY_WORD, 0, DEVICE, "island", .words = "island, dot, junction"},
    {KEY(circuit.kind), QCR_KEY_WORD, 0, DEVICE, "qubit",
     .words = "qubit, resonator, transmon, listed"},
    {KEY(run.kind), QCR_KEY_WORD, .fallback = "steady", .words = "steady, shots"},
    {KEY(charge_noise.kind), QCR_KEY_WORD, 0, CHARGED, .fallback = "ornstein_uhlenbeck",
     .words = "ornstein_uhlenbeck, telegraph, one_over_f, frozen"},

    {KEY(refrigerator.gap), QCR_KEY_QUANTITY, QCR_JOULE, DEVICE, "200 ueV",
     FROM(1e-12 * EV, 1e9 * EV), USUALLY(1e-6 * EV, 0.05 * EV)},
    {KEY(refrigerator.dynes), QCR_KEY_QUANTITY, QCR_PLAIN, DEVICE, "1e-4",
     FROM(1e-12, 1), USUALLY(1e-9, 0.1)},

    {KEY(circuit.frequency), QCR_KEY_QUANTITY, QCR_HERTZ, QUBIT | RESONATOR | TRANSMON, "5 GHz",
     FROM(1e-6, 1e24), USUALLY(1e7, 1e12)},
    {KEY(circuit.m00_squared), QCR_KEY_QUANTITY, QCR_PLAIN, QUBIT, "0.99", FROM(0, 1)},
    {KEY(circuit.m11_squared), QCR_KEY_QUANTITY, QCR_PLAIN, QUBIT, "0.97", FROM(0, 1)},
    {KEY(circuit.m01_squared), QCR_KEY_QUANTITY, QCR_PLAIN, QUBIT, "0.01", FROM(0, 1)},
    {KEY(circuit.zeta), QCR_KEY_QUANTITY, QCR_PLAIN, RESONATOR, "0.001",
     INSTEAD_OF("circuit.impedance"), FROM(0, 100), USUALLY(1e-8, 3)},
    {KEY(circuit.impedance), QCR_KEY_QUANTITY, QCR_OHM, RESONATOR,
     INSTEAD_OF("circuit.zeta"), FROM(0, 8e5), USUALLY(1, 3e4)},
    {KEY(circuit.capacitance_ratio), QCR_KEY_QUANTITY, QCR_PLAIN, RESONATOR | TRANSMON, FROM(0, 1)},
    {KEY(circuit.max_photon_exchange), QCR_KEY_WHOLE, 0, RESONATOR, FROM(0, 1000)},
    {KEY(circuit.anharmonicity), QCR_KEY_QUANTITY, QCR_HERTZ, TRANSMON, "-250 MHz",
     INSTEAD_OF("circuit.josephson_energy", "circuit.charging_energy"), FROM(-1e24, 1e24)},
    {KEY(circuit.josephson_energy), QCR_KEY_QUANTITY, QCR_JOULE, TRANSMON, "8.6 GHz",
     INSTEAD_OF("circuit.anharmonicity"), JOSEPHSON_ENERGIES},
    {KEY(circuit.charging_energy), QCR_KEY_QUANTITY, QCR_JOULE, TRANSMON, "0.43 GHz",
     INSTEAD_OF("circuit.anharmonicity"), CHARGING_ENERGIES},
    {KEY(circuit.energies), QCR_KEY_LIST, QCR_JOULE, LISTED, "[0 GHz, 0.8 GHz, 4.9 GHz]",
     FROM(-1e-10, 1e-10), USUALLY(0, 1e13 * QCR_PLANCK)},
    {KEY(circuit.elements_squared), QCR_KEY_MATRIX, QCR_PLAIN, LISTED,
     "[[0.99, 0.01], [0.01, 0.97]]", FROM(0, 1.001)},
    {KEY(circuit.line_elements_squared), QCR_KEY_MATRIX, QCR_PLAIN, LISTED, FROM(0, 1e12)},
    {KEY(coupled_qubit.frequency), QCR_KEY_QUANTITY, QCR_HERTZ, RESONATOR, "4 GHz",
     INSTEAD_OF("coupled_qubit.josephson_energy", "coupled_qubit.charging_energy"),
     FROM(1e-6, 1e24), USUALLY(1e7, 1e12)},
    {KEY(coupled_qubit.anharmonicity), QCR_KEY_QUANTITY, QCR_HERTZ, RESONATOR, "-250 MHz",
     INSTEAD_OF("coupled_qubit.josephson_energy", "coupled_qubit.charging_energy"),
     FROM(-1e24, 1e24)},
    {KEY(coupled_qubit.josephson_energy), QCR_KEY_QUANTITY, QCR_JOULE, RESONATOR, "9 GHz",
     INSTEAD_OF("coupled_qubit.frequency", "coupled_qubit.anharmonicity"), JOSEPHSON_ENERGIES},
    {KEY(coupled_qubit.charging_energy), QCR_KEY_QUANTITY, QCR_JOULE, RESONATOR, "0.25 GHz",
     INSTEAD_OF("coupled_qubit.frequency", "coupled_qubit.anharmonicity"), CHARGING_ENERGIES},
    {KEY(coupled_qubit.levels), QCR_KEY_WHOLE, 0, RESONATOR, .fallback = "4",
     FROM(2, QCR_MAX_TRANSMON_LEVELS)},
    {KEY(coupled_qubit.coupling), QCR_KEY_QUANTITY, QCR_HERTZ, RESONATOR, "80 MHz",
     FROM(0, 1e24), USUALLY(1e4, 1e10)},
    {KEY(coupled_qubit.t1), QCR_KEY_QUANTITY, QCR_SECOND, RESONATOR,
     FROM(1e-24, 1e24), USUALLY(1e-11, 10)},
    {KEY(circuit.levels), QCR_KEY_WHOLE, 0, TRANSMON, .fallback = "4",
     FROM(2, QCR_MAX_TRANSMON_LEVELS)},

    {KEY(refrigerator.temperature), QCR_KEY_QUANTITY, QCR_KELVIN, DEVICE, "100 mK",
     FROM(0, 1e12), USUALLY(1e-4, 100)},
    {KEY(refrigerator.lead_temperature), QCR_KEY_QUANTITY, QCR_KELVIN, METAL,
     FROM(0, 1e12), USUALLY(1e-4, 100)},
    {KEY(refrigerator.tunnel_resistance), QCR_KEY_QUANTITY, QCR_OHM, METAL, "50 kOhm",
     INSTEAD_OF("refrigerator.source_resistance", "refrigerator.drain_resistance"), RESISTANCES},
    {KEY(refrigerator.source_resistance), QCR_KEY_QUANTITY, QCR_OHM, ISLAND, "30 kOhm",
     INSTEAD_OF("refrigerator.tunnel_resistance"), RESISTANCES},
    {KEY(refrigerator.drain_resistance), QCR_KEY_QUANTITY, QCR_OHM, ISLAND, "70 kOhm",
     INSTEAD_OF("refrigerator.tunnel_resistance"), RESISTANCES},
    {KEY(refrigerator.capacitance), QCR_KEY_QUANTITY, QCR_FARAD, ISLAND, "15 fF",
     INSTEAD_OF("refrigerator.charging_energy"), FROM(1e-24, 1e3), USUALLY(1e-18, 1e-10)},
    {KEY(refrigerator.charging_energy), QCR_KEY_QUANTITY, QCR_JOULE, ISLAND,
     INSTEAD_OF("refrigerator.capacitance"), FROM(0, 1e-10), USUALLY(1e-9 * EV, 0.1 * EV)},
    {KEY(refrigerator.offset_charge), QCR_KEY_QUANTITY, QCR_PLAIN, ISLAND, .fallback = "0",
     FROM(-1e4, 1e4)},
    {KEY(refrigerator.tunnel_coupling), QCR_KEY_QUANTITY, QCR_JOULE, DOT, "2 ueV",
     FROM(1e-45, 1e-10), USUALLY(1e-13 * EV, 0.01 * EV)},
    {KEY(refrigerator.detuning), QCR_KEY_QUANTITY, QCR_JOULE, DOT, .fallback = "0",
     FROM(-1e-10, 1e-10), USUALLY(0, 0.1 * EV)},

    {KEY(environment.decay_rate), QCR_KEY_QUANTITY, QCR_PER_SECOND, CIRCUIT,
     INSTEAD_OF("environment.t1"), FROM(0, 1e24), USUALLY(1e-3, 1e11)},
    {KEY(environment.t1), QCR_KEY_QUANTITY, QCR_SECOND, CIRCUIT,
     INSTEAD_OF("environment.decay_rate"), FROM(1e-24, 1e24), USUALLY(1e-11, 10)},
    {KEY(environment.temperature), QCR_KEY_QUANTITY, QCR_KELVIN, CIRCUIT, .fallback = "0",
     FROM(0, 1e12), USUALLY(1e-4, 30)},
    {KEY(environment.dephasing_rate), QCR_KEY_QUANTITY, QCR_PER_SECOND, CIRCUIT, .fallback = "0",
     FROM(0, 1e24), USUALLY(1e-3, 1e11)},

    {KEY(heating.volume), QCR_KEY_QUANTITY, QCR_CUBIC_METRE, METAL, "0.01 um^3",
     FROM(1e-30, 1), USUALLY(1e-24, 1e-9)},
    {KEY(heating.electron_phonon), QCR_KEY_QUANTITY, QCR_ELECTRON_PHONON, METAL, "2e9 W/m^3/K^5",
     FROM(1e-3, 1e20), USUALLY(1e6, 1e11)},
    {KEY(heating.load), QCR_KEY_QUANTITY, QCR_WATT, METAL, .fallback = "0",
     FROM(0, 1e3), USUALLY(0, 1e-6)},
    {KEY(pulse.amplitude), QCR_KEY_QUANTITY, QCR_VOLT, DEVICE | SHOTS, "180 uV",
     INSTEAD_OF("drive.bias", "drive.total_bias"), FROM(-1e9, 1e9), USUALLY(0, 0.1)},
    {KEY(pulse.length), QCR_KEY_QUANTITY, QCR_SECOND, DEVICE | SHOTS, "40 ns",
     INSTEAD_OF("drive.bias", "drive.total_bias"), FROM(0, 1e99)},
    {KEY(pulse.edge), QCR_KEY_QUANTITY, QCR_SECOND, DEVICE | SHOTS, .fallback = "0", FROM(0, 1e99)},
    {KEY(pulse.start), QCR_KEY_QUANTITY, QCR_SECOND, DEVICE | SHOTS, .fallback = "0",
     FROM(0, 1e99)},
    {KEY(drive.bias), QCR_KEY_WAVEFORM, QCR_VOLT, DEVICE, "180 uV",
     INSTEAD_OF("drive.total_bias", PULSE_KEYS), FROM(-1e9, 1e9), USUALLY(0, 0.1)},
    {KEY(drive.total_bias), QCR_KEY_WAVEFORM, QCR_VOLT, DEVICE,
     INSTEAD_OF("drive.bias", PULSE_KEYS), FROM(-1e9, 1e9), USUALLY(0, 0.2)},
    {KEY(drive.gain), QCR_KEY_QUANTITY, QCR_PLAIN, DEVICE, FROM(-1e12, 1e12)},
    {KEY(drive.time_constant), QCR_KEY_QUANTITY, QCR_SECOND, DEVICE | SHOTS, FROM(0, 1e99)},
    {KEY(drive.ac_frequency), QCR_KEY_QUANTITY, QCR_HERTZ, DEVICE,
     FROM(1e-6, 1e24), USUALLY(1e7, 1e12)},
    {KEY(drive.ac_index), QCR_KEY_WAVEFORM, QCR_PLAIN, DEVICE,
     INSTEAD_OF("drive.ac_amplitude"), FROM(-2000, 2000)},
    {KEY(drive.ac_amplitude), QCR_KEY_WAVEFORM, QCR_VOLT, DEVICE,
     INSTEAD_OF("drive.ac_index"), FROM(-1e9, 1e9), USUALLY(0, 0.1)},

    {"network.jumps", offsetof(qcr_settings, network), QCR_KEY_JUMPS, 0, NETWORK, "jumps.csv"},

    {KEY(initial.level), QCR_KEY_WHOLE_OR_WORD, 0, CIRCUIT, .fallback = "thermal",
     .words = "thermal, plus", FROM(0, 1e6)},
    {KEY(initial.charge), QCR_KEY_WHOLE_OR_WORD, 0, CHARGED, .fallback = "thermal",
     .words = "thermal", FROM(-1e5, 1e5)},
    {KEY(initial.bias), QCR_KEY_QUANTITY, QCR_VOLT, DEVICE, FROM(-1e9, 1e9), USUALLY(0, 0.1)},
    {KEY(initial.state), QCR_KEY_WHOLE, 0, NETWORK, FROM(-1e15, 1e15)},
    {KEY(initial.temperature), QCR_KEY_QUANTITY, QCR_KELVIN, CIRCUIT,
     FROM(0, 1e12), USUALLY(1e-4, 100)},
    {KEY(initial.coherent_photons), QCR_KEY_QUANTITY, QCR_PLAIN, RESONATOR, FROM(0, 1e6)},

    {KEY(run.events), QCR_KEY_WHOLE, 0, STEADY, FROM(1, QCR_MAX_EVENTS)},
    {KEY(run.window), QCR_KEY_QUANTITY, QCR_SECOND, STEADY, FROM(1e-100, 1e100)},
    {KEY(run.shots), QCR_KEY_WHOLE, 0, SHOTS, FROM(1, 1e13)},
    {KEY(run.duration), QCR_KEY_QUANTITY, QCR_SECOND, SHOTS, FROM(1e-100, 1e100)},
    {KEY(run.points), QCR_KEY_WHOLE, 0, SHOTS, .fallback = "51", FROM(2, QCR_MAX_POINTS)},
    {KEY(run.stored_shots), QCR_KEY_WHOLE, 0, SHOTS, FROM(0, 1e6)},
    {KEY(run.seed), QCR_KEY_SEED},
    {KEY(run.precision), QCR_KEY_QUANTITY, QCR_PLAIN, FROM(1e-9, 0.5)},
    {KEY(run.replicas), QCR_KEY_WHOLE, FROM(8, 16384)},

    {KEY(counting.distributions), QCR_KEY_FLAG},
    {KEY(counting.efficiency), QCR_KEY_QUANTITY, QCR_PLAIN, CIRCUIT, FROM(1e-12, 1)},

    {KEY(timing.span), QCR_KEY_QUANTITY, QCR_SECOND, STEADY, "500 ns", FROM(1e-100, 1e100)},
    {KEY(timing.bins), QCR_KEY_WHOLE, 0, STEADY, .fallback = "64", FROM(4, 1024)},
    {KEY(timing.counter), QCR_KEY_NAME, 0, STEADY | NETWORK},

    {KEY(rare.failure), QCR_KEY_FLAG, 0, SHOTS | CIRCUIT},
    {KEY(rare.tails), QCR_KEY_NAME},
    {KEY(rare.shots), QCR_KEY_WHOLE, .fallback = "1e5", FROM(1000, 1e12)},

    {KEY(charge_noise.rms), QCR_KEY_GATE, 0, CHARGED, "40 neV", FROM(0, 100)},
    {KEY(charge_noise.correlation_time), QCR_KEY_QUANTITY, QCR_SECOND, MARKOVIAN, "1 ms",
     FROM(1e-15, 1e9)},
    {KEY(charge_noise.low_frequency), QCR_KEY_QUANTITY, QCR_HERTZ, FLICKER, "100 Hz",
     FROM(1e-9, 1e12)},
    {KEY(charge_noise.high_frequency), QCR_KEY_QUANTITY, QCR_HERTZ, FLICKER, "100 kHz",
     FROM(1e-9, 1e12)},
    {KEY(charge_noise.resolution), QCR_KEY_GATE, 0, GAUSSIAN, FROM(1e-45, 100)},

    {KEY(feedback.count_time), QCR_KEY_QUANTITY, QCR_SECOND, CHARGED | STEADY, "2 us",
     FROM(1e-15, 1e3)},
    {KEY(feedback.dither), QCR_KEY_GATE, 0, CHARGED | STEADY, "5 neV", FROM(1e-45, 100)},
    {KEY(feedback.gain), QCR_KEY_QUANTITY, QCR_PLAIN, CHARGED | STEADY, "10", FROM(-1e6, 1e6)},
    {KEY(feedback.delay), QCR_KEY_QUANTITY, QCR_SECOND, CHARGED | STEADY, .fallback = "0",
     FROM(0, 1e3)},
    {KEY(feedback.range), QCR_KEY_GATE, 0, CHARGED | STEADY, FROM(0, 100)},
    {KEY(feedback.amplifier_noise), QCR_KEY_QUANTITY, QCR_AMPERE_PER_ROOT_HERTZ, CHARGED | STEADY,
     .fallback = "0", FROM(0, 1)},

    {KEY(selftest.jump), QCR_KEY_NAME, .example = "line_loss"},
    {KEY(selftest.factor), QCR_KEY_QUANTITY, QCR_PLAIN, .example = "1.01", FROM(0.1, 10)},

    TASK("fit.data"), TASK("fit.x"), TASK("fit.y"), TASK("fit.free"), TASK("fit.range"),
    TASK("fit.x_column"), TASK("fit.x_scale"), TASK("fit.x_shift"),
    TASK("fit.y_column"), TASK("fit.y_scale"), TASK("fit.y_shift"),
    TASK("fit.error_column"), TASK("fit.error_scale"),
    TASK("fit.voltage_offset"), TASK("fit.current_offset"), TASK("fit.series_resistance"),
    TASK("fit.scale"), TASK("fit.offset"), TASK("fit.sweep"),

    TASK("optimize.minimize"), TASK("optimize.maximize"), TASK("optimize.over"),
    TASK("optimize.at_most"), TASK("optimize.at_least"),
    TASK("optimize.spread"), TASK("optimize.robust"),
};
/* clang-format on */

const size_t qcr_key_count = QCR_LENGTH(qcr_keys);

const qcr_key *qcr_key_find(const char *name)
{
    for (size_t i = 0; i < qcr_key_count; i++)
        if (strcmp(qcr_keys[i].name, name) == 0)
            return &qcr_keys[i];
    return NULL;
}

/* Levenshtein's distance, one row of the table at a time. `known` is short. */
static double edit_distance(const char *typed, const char *known)
{
    double row[sizeof(qcr_short_text)];
    const size_t length = strlen(known);
    for (size_t j = 0; j <= length; j++)
        row[j] = (double)j;
    for (; *typed; typed++) {
        double diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            const double replaced = diagonal + (*typed != known[j - 1]);
            diagonal = row[j];
            row[j] = fmin(replaced, fmin(row[j], row[j - 1]) + 1);
        }
    }
    return row[length];
}

/* Near is a slip of the fingers, the right key in the wrong section, or a part of its name. */
static double distance_to_key(const char *typed, const char *known)
{
    const char *dot = strchr(typed, '.');
    const char *tail = dot ? dot + 1 : typed;
    const char *known_tail = strchr(known, '.') + 1;
    const bool same_section = dot && strncmp(typed, known, (size_t)(tail - typed)) == 0;
    const double slips = edit_distance(tail, known_tail);
    const bool part = (strlen(tail) > 2 && strstr(known_tail, tail)) ||
                      (strlen(known_tail) > 2 && strstr(tail, known_tail));
    return (part ? fmin(slips, 1.5) : slips) + (same_section ? 0 : 1.5);
}

qcr_short_text qcr_key_nearest(const char *name, bool section)
{
    const char *tail = section || !strchr(name, '.') ? name : strchr(name, '.') + 1;
    qcr_short_text nearest = {"sweep"};
    double least = section ? edit_distance(name, nearest.text) : INFINITY;
    for (size_t i = 0; i < qcr_key_count; i++) {
        qcr_short_text known = qcr_label("%s", qcr_keys[i].name);
        if (section)
            known.text[strcspn(known.text, ".")] = '\0';
        const double distance =
            section ? edit_distance(name, known.text) : distance_to_key(name, known.text);
        if (distance < least) {
            least = distance;
            nearest = known;
        }
    }
    return least <= fmax(2, 0.4 * (double)strlen(tail)) ? nearest : (qcr_short_text){""};
}

qcr_short_text qcr_key_advice(const char *name, bool section)
{
    const qcr_short_text nearest = qcr_key_nearest(name, section);
    return *nearest.text ? qcr_label("the nearest known one is %.60s", nearest.text)
                         : qcr_label("the manual's page on scenarios lists them all");
}
