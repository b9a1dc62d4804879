/* One point of a scenario, checked and in SI. A number that was not given and has no default is
 * NaN. Of two alternative keys, the one that the program uses is filled in from the other. */
#ifndef QCR_SCENARIO_SETTINGS_H
#define QCR_SCENARIO_SETTINGS_H

#include <stdint.h>

#include "qcrsim/scenario.h"
#include "result/result.h"
#include "scenario/jump_list.h"
#include "scenario/waveform.h"

/* A word's value is its place in the key's list, counted from 1; 0 if it was not given. */
enum { QCR_ISLAND = 1, QCR_DOT, QCR_JUNCTION };
enum { QCR_QUBIT = 1, QCR_RESONATOR, QCR_TRANSMON, QCR_LISTED };
enum { QCR_STEADY = 1, QCR_SHOTS };
enum { QCR_ORNSTEIN_UHLENBECK = 1, QCR_TELEGRAPH, QCR_ONE_OVER_F, QCR_FROZEN };
enum { QCR_THERMAL = 1, QCR_PLUS };

typedef struct {
    int kind;
    double gap; /* J */
    double dynes;
    double temperature, lead_temperature;       /* K; with heating, the first is the bath's */
    double source_resistance, drain_resistance; /* Ω */
    double tunnel_resistance, capacitance, charging_energy, offset_charge; /* Ω, F, J */
    double tunnel_coupling, detuning;                                      /* J */
} qcr_refrigerator_settings;

/* A list is one row. There are no rows if it was not given. */
typedef struct {
    double *values;
    size_t rows, columns;
} qcr_numbers;

typedef struct {
    int kind;                        /* 0 if there is no circuit */
    double frequency, anharmonicity; /* Hz: that of 0→1, and that of 1→2 less it */
    double m00_squared, m11_squared, m01_squared;
    double zeta, impedance, capacitance_ratio, max_photon_exchange;
    double josephson_energy, charging_energy, levels; /* J */
    qcr_numbers energies, elements_squared, line_elements_squared;
} qcr_circuit_settings;

/* A whole number, or a word in its place. */
typedef struct {
    int word;
    double number;
} qcr_number_or_word;

typedef struct {
    const qcr_scenario *source; /* for messages */
    size_t point;
    qcr_symbols symbols;
    qcr_refrigerator_settings refrigerator;
    qcr_circuit_settings circuit;
    struct { /* `levels` is NaN if there is none */
        double frequency, anharmonicity, josephson_energy, charging_energy, levels, coupling, t1;
    } coupled_qubit;
    struct { /* `volume` is NaN if there is none */
        double volume, electron_phonon, load;
    } heating;
    struct {
        double amplitude, length, edge, start;
    } pulse;
    struct {
        double decay_rate, t1, temperature, dephasing_rate;
    } environment;
    struct {
        qcr_waveform bias, total_bias, ac_index, ac_amplitude; /* V, but for the index */
        double ac_frequency, gain, time_constant;
    } drive;
    struct {
        qcr_number_or_word level, charge;
        double bias, state, temperature, coherent_photons;
    } initial;
    struct {
        int kind;
        int64_t seed;
        double events, window, shots, duration, points, precision, replicas, stored_shots;
    } run;
    struct {
        bool distributions;
        double efficiency;
    } counting;
    struct {
        double span, bins;
        const char *counter;
    } timing;
    struct {
        bool failure;
        const char *tails;
        double shots;
    } rare;
    struct { /* the gate is in J on a dot, and in electrons on an island */
        int kind;
        double rms, correlation_time, low_frequency, high_frequency, resolution;
    } charge_noise;
    struct {
        double count_time, dither, gain, delay, range, amplifier_noise;
    } feedback;
    struct {
        const char *jump;
        double factor;
    } selftest;
    qcr_jump_list network; /* empty for a device */
    /* The levels that a transmon may come to have, if the scenario leaves their number open. */
    double most_transmon_levels;
    /* To replay an old run: dressed states are labelled by their overlap, and a transmon keeps the
     * levels that it starts with. */
    bool has_older_model;
} qcr_settings;

static inline bool qcr_has_coupled_qubit(const qcr_settings *self)
{
    return self->coupled_qubit.levels > 0;
}

/* Those of the transmon, at the junctions or behind a resonator; NaN if there is none. */
static inline double qcr_transmon_levels(const qcr_settings *self)
{
    return self->circuit.kind == QCR_TRANSMON ? self->circuit.levels : self->coupled_qubit.levels;
}

static inline bool qcr_has_heating(const qcr_settings *self)
{
    return self->heating.volume > 0;
}

/* Whether the normal electrode's charge is a part of the state. */
static inline bool qcr_has_charge(const qcr_settings *self)
{
    return self->refrigerator.kind == QCR_DOT || self->refrigerator.charging_energy > 0;
}

/* Whether every photon that goes into the line has about the energy `photon`. */
static inline bool qcr_emits_one_frequency(const qcr_settings *self)
{
    return self->circuit.kind && self->circuit.kind != QCR_LISTED && !qcr_has_coupled_qubit(self);
}

/* The number of junctions in series. */
static inline int qcr_junctions(const qcr_settings *self)
{
    return self->refrigerator.kind == QCR_JUNCTION ? 1 : 2;
}

/* Completes a circuit's settings once its keys are read, since later keys may use `photon`. That is
 * physics, and lies above this folder. */
typedef qcr_status qcr_circuit_completion(qcr_pool *pool, qcr_settings *settings,
                                          qcr_point *report);

/* Whether the scenario has a key, and whether that comes from qcr_scenario_set. */
bool qcr_settings_given(const qcr_settings *self, const char *key);
bool qcr_settings_overridden(const qcr_settings *self, const char *key);

/* Gives a number that the scenario lacks the value that follows from other keys, unless that is
 * NaN, and reports it as a parameter. */
QCR_CHECKED qcr_status qcr_settings_derive(qcr_settings *self, const char *key, double value,
                                           qcr_point *report);

/* Gives the transmon another number of levels, also among the parameters of `report`. */
void qcr_settings_set_transmon_levels(qcr_settings *self, double levels, qcr_point *report);

/* Refuses the lack of a key, and shows an `example` of its value. */
QCR_CHECKED qcr_status qcr_settings_missing(const qcr_settings *self, const char *key,
                                            const char *example);

/* Sets the message "file:line: key: …" for a fault that shows only when the settings are used. */
QCR_PRINTF(3)
void qcr_settings_blame(const qcr_settings *self, const char *key, const char *format, ...);
#define QCR_REFUSE(settings, key, ...) \
    (qcr_settings_blame(settings, key, __VA_ARGS__), QCR_BAD_INPUT)

#endif
