#include "cli/selection.h"

#include <math.h>
#include <string.h>

double fact_value(const qcr_point *point, const char *name)
{
    const qcr_fact *fact = qcr_point_find_fact(point, name);
    return fact ? fact->value : NAN;
}

const char *fact_text(const qcr_point *point, const char *name)
{
    const qcr_fact *fact = qcr_point_find_fact(point, name);
    return fact ? fact->text : NULL;
}

bool has_warning(const qcr_point *point, const char *name)
{
    const qcr_fact *fact;
    for (size_t i = 0; (fact = qcr_point_fact(point, i)); i++)
        if (fact->role == QCR_WARNING && strcmp(fact->name, name) == 0)
            return true;
    return false;
}

static bool says(const qcr_point *point, const char *key, const char *word)
{
    const char *text = fact_text(point, key);
    return text && strcmp(text, word) == 0;
}

/* Whether photons are what it is about: it has a resonator with no qubit behind it. */
static bool is_about_photons(const qcr_point *point)
{
    return says(point, "circuit.kind", "resonator") &&
           !qcr_point_find_fact(point, "coupled_qubit.levels");
}

static bool contains_any(const char *name, const char *const *parts)
{
    for (; *parts; parts++)
        if (strstr(name, *parts))
            return true;
    return false;
}

static bool is_one_of(const char *name, const char *const *names)
{
    for (; *names; names++)
        if (strcmp(name, *names) == 0)
            return true;
    return false;
}

/* Rows that are zero by construction, or that only an expert asks for, wait for --all. */
bool is_shown(const qcr_point *point, const qcr_observable *row)
{
    static const char *const details[] = {
        "event_rate", "_lower",     "_upper",        "exchanged",       "_c3_rate",    "_c4_rate",
        "_c2_rate",   "dot_",       "_uncorrected",  "_near_threshold", "_asymptotic", "_quartic",
        "_over_",     "_gaussian_", "factorisation", "_skewness",       "_kurtosis",   NULL};
    static const char *const findings[] = {"current_fano",
                                           "emission_fano",
                                           "g2_zero",
                                           "t1",
                                           "t2",
                                           "reset_time",
                                           "effective_temperature",
                                           "charge_relaxation_rate",
                                           "frequency_shift",
                                           "slow_cooling_rate",
                                           "qcr_decay_rate",
                                           "qcr_excitation_rate",
                                           "qcr_damping_rate",
                                           NULL};
    const qcr_observable *photons = qcr_point_find(point, "photons_mean");
    const bool lases = says(point, "refrigerator.kind", "dot") && photons &&
                       fmax(photons->exact, photons->sampled) > 10;
    if (row->exact == 0 && !(row->error > 0) && strcmp(row->name, "excited_population") != 0)
        return false;
    if (says(point, "circuit.kind", "qubit") && strncmp(row->name, "photons_", 8) == 0)
        return false;
    if (lases && (strstr(row->name, "excited_") || strstr(row->name, "qcr_")))
        return false;
    if (fact_text(point, "refrigerator.kind") && contains_any(row->name, details))
        return false;
    if (is_one_of(row->name, findings) || isnan(row->theory) || !isnan(row->sampled))
        return true;

    /* Of the closed forms, those beside an exact value among the first rows. */
    return row < qcr_point_observable(point, 0) + 12 && isfinite(row->exact);
}

const qcr_series *main_course(const qcr_point *point)
{
    static const char *const names[] = {"coherence", "excited_population", "photons_mean",
                                        "state_mean", NULL};
    const qcr_series *course = NULL;
    for (size_t i = is_about_photons(point) ? 2 : 0; !course && names[i]; i++)
        course = qcr_point_find_series(point, names[i]);
    return course;
}

const qcr_series *main_distribution(const qcr_point *point)
{
    static const char *const names[] = {"qubit_distribution", "charge_distribution",
                                        "photon_distribution", NULL};
    const qcr_series *distribution = NULL;
    if (!fact_text(point, "refrigerator.kind"))
        return qcr_point_find_series(point, "state_distribution");
    for (size_t i = is_about_photons(point) ? 2 : 0; !distribution && names[i]; i++)
        distribution = qcr_point_find_series(point, names[i]);
    return distribution;
}

static const char *const *candidate_columns(const qcr_point *point)
{
    static const char *const of_network[] = {"state_mean", "state_variance", NULL};
    static const char *const of_junctions[] = {"current", "conductance", "cooling_power",
                                               "electron_temperature", NULL};
    static const char *const of_maser[] = {"photons_mean", "photons_fano", "current", NULL};
    static const char *const of_damping[] = {"photons_mean", "qcr_damping_rate", "frequency_shift",
                                             "current", NULL};
    static const char *const of_qubit[] = {"excited_population", "current", "qcr_decay_rate", NULL};
    static const char *const of_reset[] = {"excited_population", "time_to_10_percent",
                                           "time_to_1_percent", NULL};
    static const char *const of_ring_down[] = {"photons_mean", "photons_fano", "electrons_c1",
                                               NULL};
    if (!fact_text(point, "refrigerator.kind"))
        return of_network;
    if (!fact_text(point, "circuit.kind"))
        return of_junctions;
    if (says(point, "run.kind", "shots"))
        return is_about_photons(point) ? of_ring_down : of_reset;
    if (!is_about_photons(point))
        return of_qubit;
    return says(point, "refrigerator.kind", "dot") ? of_maser : of_damping;
}

static bool some_point_has(const qcr_result *result, const char *name)
{
    const qcr_point *point;
    for (size_t p = 0; (point = qcr_result_point(result, p)); p++)
        if (qcr_point_find(point, name))
            return true;
    return false;
}

size_t choose_columns(const qcr_result *result, const char *chosen[MOST_COLUMNS])
{
    const qcr_point *point;
    size_t count = 0;
    for (size_t p = 0; count == 0 && (point = qcr_result_point(result, p)); p++) {
        if (!qcr_point_observable(point, 0))
            continue;
        const qcr_observable *fitted;
        const bool is_fit = qcr_point_find_fact(point, "data_points");
        for (const char *const *name = candidate_columns(point); *name && !is_fit; name++)
            if (some_point_has(result, *name))
                chosen[count++] = *name;
        while (is_fit && count < MOST_COLUMNS && (fitted = qcr_point_observable(point, count)))
            chosen[count++] = fitted->name;
    }
    return count;
}

row_part part_of(const qcr_point *point, const qcr_observable *row)
{
    static const char *const answers[] = {
        "excited_population", "failure_probability", "time_to_", "coherence", "_share", NULL};
    static const char *const of_instant[] = {"current", "qcr_", "power", "_temperature", NULL};
    if (!says(point, "run.kind", "shots") || !fact_text(point, "circuit.kind"))
        return MAIN_ROWS;
    if (is_about_photons(point) ? strncmp(row->name, "photons_", 8) == 0
                                : contains_any(row->name, answers))
        return ANSWER_ROWS;
    return contains_any(row->name, of_instant) ? LAST_INSTANT_ROWS : MAIN_ROWS;
}

const char *shown_name(const qcr_point *point, const char *name)
{
    static const char *const names[][2] = {{"photons", "level"},
                                           {"photons_mean", "mean level"},
                                           {"photons_fano", "level's Fano factor"}};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (strcmp(name, names[i][0]) == 0 && !says(point, "circuit.kind", "resonator"))
            return names[i][1];
    return name;
}
