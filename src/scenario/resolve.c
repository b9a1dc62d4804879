#include "scenario/resolve.h"

#include <math.h>
#include <string.h>

#include "qcrsim/constants.h"
#include "scenario/rules.h"
#include "scenario/sweep.h"
#include "scenario/value.h"

static bool has_section(const qcr_settings *self, const char *name)
{
    return qcr_section_entry(self->source, name).value;
}

/* The key whose value rules this one out; NULL if it applies. */
static const char *excluded_by(const qcr_settings *self, const qcr_key *key)
{
    enum { NETWORK = QCR_JUNCTION + 1, NO_CIRCUIT = 8 };
    const bool network = has_section(self, "network.");
    const struct {
        const char *key;
        unsigned first, values;
        int value;
    } kinds[] = {
        {network ? "network.jumps" : "refrigerator.kind", QCR_FOR_ISLAND, 8,
         network ? NETWORK : self->refrigerator.kind},
        {"circuit.kind", QCR_FOR_QUBIT, 8, self->circuit.kind ? self->circuit.kind : NO_CIRCUIT},
        {"run.kind", QCR_FOR_STEADY, 4, self->run.kind},
        {"charge_noise.kind", QCR_FOR_ORNSTEIN_UHLENBECK, 8, self->charge_noise.kind},
    };
    for (size_t i = 0; i < QCR_LENGTH(kinds); i++) {
        const unsigned named = key->applies & (kinds[i].first * ((1U << kinds[i].values) - 1));
        if (named && kinds[i].value && !(named & kinds[i].first << (kinds[i].value - 1)))
            return kinds[i].key;
    }
    /* A transmon that is given by its energies has its frequency from them. */
    if (key->offset == offsetof(qcr_settings, circuit.frequency) &&
        self->circuit.kind == QCR_TRANSMON && qcr_settings_given(self, "circuit.josephson_energy"))
        return "circuit.josephson_energy";
    return NULL;
}

static bool has_moved(const qcr_settings *self, const char *key)
{
    return qcr_settings_overridden(self, key) || qcr_sweep_axis_of(self->source, qcr_key_find(key));
}

/* A kind that is overridden or swept leaves the keys of the other kinds behind, and rightly so. */
static qcr_status pass_over(const qcr_settings *self, const qcr_key *key, const char *cause,
                            qcr_point *report)
{
    const qcr_entry entry = qcr_scenario_entry(self->source, key);
    const bool of_circuit = qcr_starts_with(cause, "circuit.");
    if (!entry.value)
        return QCR_OK;
    if ((has_moved(self, cause) || (of_circuit && has_moved(self, "circuit.kind"))) &&
        !entry.overridden)
        return qcr_point_remark(report, QCR_NOTE, "unused", "%s does not apply with this %s",
                                key->name, cause);
    if (of_circuit && !self->circuit.kind)
        return QCR_REFUSE(self, key->name, "it needs a `circuit` section; add one, or remove it");
    const qcr_fact *chosen = qcr_point_find_fact(report, cause);
    if (!chosen || !chosen->text)
        return QCR_REFUSE(self, key->name, "it does not go with %s; remove one of the two", cause);
    return QCR_REFUSE(self, key->name, "it does not go with %s: %s; remove one of the two", cause,
                      chosen->text);
}

/* One that the scenario has; or NULL. */
static const char *given_alternative(const qcr_settings *self, const qcr_key *key)
{
    for (size_t i = 0; i < QCR_MAX_ALTERNATIVES && key->alternatives[i]; i++)
        if (qcr_settings_given(self, key->alternatives[i]))
            return key->alternatives[i];
    return NULL;
}

/* A pulse has no steady state, so it makes shots the default. */
static const char *fallback_of(const qcr_settings *self, const qcr_key *key)
{
    if (key->offset == offsetof(qcr_settings, run.kind) && has_section(self, "pulse."))
        return "shots";
    return key->fallback;
}

static bool section_applies(const qcr_scenario *scenario, const qcr_key *key)
{
    static const char *const always[] = {"refrigerator.", "environment.", "drive.", "initial.",
                                         "run."};
    for (size_t i = 0; i < QCR_LENGTH(always); i++)
        if (qcr_key_in_section(key, always[i]))
            return true;
    return qcr_section_entry(scenario, key->name).value;
}

static qcr_status resolve_key(qcr_pool *pool, const qcr_key *key, qcr_settings *self,
                              qcr_point *report)
{
    const qcr_node *typed = qcr_scenario_entry(self->source, key).value;
    qcr_value_clear(key, self);
    if (key->type == QCR_KEY_TASK || (!typed && !key->fallback && !key->example))
        return QCR_OK;
    const char *cause = excluded_by(self, key);
    if (cause)
        return pass_over(self, key, cause, report);
    const char *alternative = given_alternative(self, key);
    if (typed && alternative)
        return QCR_REFUSE(self, key->name, "%s says the same; give one of the two", alternative);
    if (typed)
        return qcr_value_read(pool, key, qcr_sweep_axis_of(self->source, key) ? NULL : typed, self,
                              report);
    if (alternative || !section_applies(self->source, key))
        return QCR_OK;
    if (key->fallback)
        return qcr_value_read(pool, key, &(qcr_node){.text = fallback_of(self, key)}, self, report);
    const qcr_status status = qcr_settings_missing(self, key->name, key->example);
    if (key->alternatives[0])
        qcr_error_set("%s, or give %s", qcr_last_error(), key->alternatives[0]);
    return status;
}

/* E_co, where thermal activation overtakes the sub-gap leakage (section II B of the paper). */
static double crossover_energy(const qcr_refrigerator_settings *refrigerator)
{
    const double thermal = QCR_BOLTZMANN * refrigerator->temperature;
    const double decades = log(sqrt(M_PI) * thermal / (refrigerator->dynes * refrigerator->gap));
    if (thermal == 0)
        return refrigerator->gap;
    return decades > 0 ? refrigerator->gap - thermal * (decades + 0.5 * log(decades)) : NAN;
}

/* Brings the symbols up to date after `key` has been read. */
static qcr_status define_symbols(qcr_pool *pool, qcr_settings *self, const qcr_key *key,
                                 qcr_circuit_completion *complete_circuit, qcr_point *report)
{
    const qcr_refrigerator_settings *refrigerator = &self->refrigerator;
    if (key->offset == offsetof(qcr_settings, refrigerator.gap)) {
        self->symbols.gap = refrigerator->gap;
    } else if (key->offset == offsetof(qcr_settings, circuit.levels)) {
        if (self->refrigerator.kind)
            QCR_TRY(complete_circuit(pool, self, report));
        self->symbols.photon = QCR_PLANCK * self->circuit.frequency;
        self->symbols.peak =
            refrigerator->gap * (1 + refrigerator->dynes / sqrt(3)) + self->symbols.photon;
    } else if (key->offset == offsetof(qcr_settings, refrigerator.temperature)) {
        self->symbols.crossover = crossover_energy(refrigerator);
    }
    return QCR_OK;
}

/* "key count, key count", the slowest first. */
static qcr_status describe_grid(const qcr_scenario *scenario, qcr_point *report)
{
    char text[QCR_MESSAGE_SIZE] = "";
    for (const qcr_sweep_axis *axis = scenario->axes; axis < scenario->axes + scenario->axis_count;
         axis++)
        qcr_list_add(text, sizeof text, qcr_label("%s %zu", axis->key->name, axis->points).text);
    return *text ? qcr_point_add_fact(report, (qcr_fact){.role = QCR_METHOD,
                                                         .name = "grid",
                                                         .unit = "",
                                                         .text = text,
                                                         .value = NAN})
                 : QCR_OK;
}

qcr_status qcr_settings_resolve(qcr_pool *pool, const qcr_scenario *scenario, size_t point,
                                qcr_circuit_completion *complete_circuit, qcr_settings *settings,
                                qcr_point *report)
{
    *settings =
        (qcr_settings){.source = scenario,
                       .point = point,
                       .symbols = {.gap = NAN, .photon = NAN, .crossover = NAN, .peak = NAN}};
    QCR_TRY(describe_grid(scenario, report));
    for (const qcr_key *key = qcr_keys; key < qcr_keys + qcr_key_count; key++) {
        QCR_TRY(resolve_key(pool, key, settings, report));
        QCR_TRY(define_symbols(pool, settings, key, complete_circuit, report));
    }
    return qcr_rules_apply(pool, settings, report);
}

qcr_status qcr_settings_seed(const qcr_scenario *scenario, int64_t *seed)
{
    QCR_SCRATCH(scratch);
    __attribute__((cleanup(qcr_point_clear))) qcr_point report = {0};
    qcr_settings settings = {scenario};
    QCR_TRY(resolve_key(&scratch, qcr_key_find("run.seed"), &settings, &report));
    *seed = settings.run.seed;
    return QCR_OK;
}
