/* Reading one value of a trial. Its truncation is kept for as long as next to nothing is found on
 * its boundary. */
#include <math.h>
#include <string.h>

#include "base/buffer.h"
#include "base/work.h"
#include "experiment/plan.h"
#include "inference/trial.h"
#include "master/evolution.h"
#include "model/conductance.h"
#include "model/extent.h"
#include "model/moments.h"
#include "model/peaks.h"
#include "network/derive.h"
#include "theory/frequency_shift.h"
#include "validity/validity.h"

static const double negligible = 1e-11; /* of a probability on the boundary */
static const double tolerance = 1e-7;   /* of a time step */
enum { LOOKS = 8 };

/* As bits. */
static unsigned boundaries_reached(const qcr_network *network, const double *probabilities)
{
    unsigned reached = 0;
    for (size_t s = 0; s < network->state_count; s++)
        if (probabilities[s] > negligible)
            reached |= network->states[s].boundaries;
    return reached;
}

static bool may_add_levels(const qcr_model *model)
{
    return qcr_transmon_levels(&model->settings) < model->settings.most_transmon_levels;
}

static qcr_status solve_as_built(qcr_trial *self)
{
    QCR_TRY(qcr_network_freeze(&self->solved, &self->model.network, 0, 0, &self->frozen));
    QCR_TRY(qcr_model_check_classes(&self->model, &self->frozen));
    return qcr_steady_init(&self->solved, &self->frozen, &self->steady);
}

static qcr_status solve_steady(qcr_trial *self)
{
    const qcr_model *model = &self->model;
    bool holds = self->is_truncated ||
                 !(model->device.circuit.is_endless || qcr_charge_is_endless(&model->refrigerator));
    if (holds) {
        QCR_TRY(solve_as_built(self));
        holds = !boundaries_reached(&self->frozen, self->steady.probabilities);
    }
    if (!holds) {
        qcr_extent extent;
        QCR_TRY(qcr_extent_at_start(model, &extent));
        QCR_TRY(qcr_trial_rebuild(self, extent));
        QCR_TRY(solve_as_built(self));
        self->is_truncated = true;
    }
    self->probabilities = self->steady.probabilities;
    if (!may_add_levels(model))
        return QCR_OK;
    QCR_TRY(qcr_peaks_init(&self->solved, &model->device, &self->model.peaks));
    return qcr_peaks_raise(&self->model.peaks, &model->device, self->probabilities);
}

/* It looks at the boundary now and then, and stops if that was reached. */
static qcr_status evolve_as_built(qcr_trial *self, unsigned *reached)
{
    const qcr_model *model = &self->model;
    const qcr_drive *drive = model->network.drive;
    const double duration = model->settings.run.duration;
    qcr_evolution evolution;
    double *start;
    QCR_NEW(&self->solved, start, model->network.state_count);
    QCR_TRY(qcr_starting_state(model, &model->device, 0, start));
    QCR_TRY(qcr_peaks_init(&self->solved, &model->device, &self->model.peaks));
    QCR_TRY(qcr_peaks_raise(&self->model.peaks, &model->device, start));
    QCR_TRY(qcr_evolution_init(&self->solved,
                               (qcr_equation){.network = &model->network, .tolerance = tolerance},
                               start, 0, &evolution));
    for (*reached = 0; !*reached && evolution.time < duration;) {
        const size_t passed = qcr_drive_corners_passed(drive, evolution.time);
        double next = duration;
        if (passed < drive->corner_count)
            next = fmin(next, drive->corners[passed]);
        if (model->device.circuit.is_endless || may_add_levels(model))
            next = fmin(next, evolution.time + duration / LOOKS);
        QCR_TRY(qcr_evolution_advance(&evolution, next));
        QCR_TRY(qcr_peaks_raise(&self->model.peaks, &model->device, evolution.vector));
        *reached = boundaries_reached(&model->network, evolution.vector);
    }
    self->probabilities = *reached ? NULL : evolution.vector;
    return QCR_OK;
}

static qcr_status evolve(qcr_trial *self)
{
    for (unsigned reached;;) {
        QCR_TRY(evolve_as_built(self, &reached));
        if (!reached)
            return QCR_OK;
        qcr_extent extent = self->model.device.extent;
        qcr_extent_widen(&extent, reached);
        QCR_TRY(qcr_trial_rebuild(self, extent));
    }
}

/* Forgets the probabilities if the transmon needs more levels than they were found with. */
static qcr_status add_levels(qcr_trial *self)
{
    qcr_settings *settings = &self->model.settings;
    const double needed = qcr_transmon_levels_needed(settings, &self->model.peaks);
    qcr_extent extent = self->model.device.extent;
    if (needed == qcr_transmon_levels(settings))
        return QCR_OK;
    qcr_settings_set_transmon_levels(settings, needed, &self->facts);
    if (isfinite(settings->circuit.levels))
        extent.highest_level = (int)needed - 1;
    self->probabilities = NULL;
    return qcr_trial_rebuild(self, extent);
}

static qcr_status find_probabilities(qcr_trial *self)
{
    while (!self->probabilities) {
        QCR_TRY(self->model.settings.run.kind == QCR_STEADY ? solve_steady(self) : evolve(self));
        if (may_add_levels(&self->model))
            QCR_TRY(add_levels(self));
    }
    return QCR_OK;
}

qcr_status qcr_trial_quantity(qcr_pool *pool, const qcr_trial *self,
                              const qcr_definition *observable, double **values)
{
    const qcr_network *network = &self->model.network;
    qcr_conditions at;
    QCR_NEW(pool, *values, network->state_count);
    QCR_TRY(qcr_conditions_init(pool, network, 0, fmax(self->model.settings.run.duration, 0), &at));
    return observable->of(&self->model, network, at, *values);
}

static double flow_of(const qcr_trial *self, const qcr_definition *observable)
{
    const qcr_network *network = &self->frozen;
    double flow = 0;
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count; jump++)
        flow += self->probabilities[jump->from] * jump->rate *
                qcr_flow_step(observable, qcr_jump_channel(network, jump));
    return observable->scale * flow;
}

static qcr_status read_observable(qcr_trial *self, qcr_definition observable, double *value)
{
    QCR_SCRATCH(scratch);
    double *values;
    if (!observable.is_constant)
        QCR_TRY(find_probabilities(self));
    if (observable.form == QCR_FLOW) {
        *value = flow_of(self, &observable);
        return QCR_OK;
    }
    QCR_TRY(qcr_trial_quantity(&scratch, self, &observable, &values));
    qcr_moments moments = {.mean = values[0]};
    if (!observable.is_constant)
        moments = qcr_moments_of(values, self->probabilities, self->model.network.state_count);
    *value = qcr_observable_value(&observable, moments);
    return QCR_OK;
}

/* Leaves the value NaN if the name has no short way. */
static qcr_status read_directly(qcr_trial *self, const char *name, double *value, const char **unit)
{
    const qcr_model *model = &self->model;
    const qcr_settings *settings = &model->settings;
    const qcr_definition *observable = qcr_observables_find(&model->observables, name);
    const bool is_steady = settings->run.kind == QCR_STEADY;
    const bool follows_heating =
        qcr_has_heating(settings) && strcmp(name, "conductance_with_heating") == 0;
    if (observable) {
        *unit = observable->unit;
        return read_observable(self, *observable, value);
    }
    if (strcmp(name, "electron_temperature") == 0 && qcr_has_heating(settings)) {
        *unit = "K";
        *value = model->refrigerator.temperature;
    } else if ((follows_heating || strcmp(name, "conductance") == 0) && is_steady) {
        qcr_exact conductance;
        QCR_TRY(find_probabilities(self));
        QCR_TRY(qcr_conductance(model, &self->steady, &conductance));
        if (follows_heating)
            QCR_TRY(qcr_conductance_with_heating(model, conductance, &conductance));
        *unit = "S";
        *value = conductance.value;
    } else if (strcmp(name, "frequency_shift") == 0 && is_steady && model->refrigerator.is_metal &&
               settings->circuit.kind) {
        qcr_operating_point at;
        qcr_exact shift;
        qcr_operating_point_init(settings, &model->refrigerator, &model->device.circuit, 0, &at);
        *unit = "Hz";
        QCR_TRY(qcr_frequency_shift(&at, &shift));
        *value = shift.value;
    }
    return QCR_OK;
}

static qcr_status refuse_name(const qcr_trial *self, const char *name)
{
    QCR_BUFFER(names);
    for (size_t i = 0; i < self->solution.observable_count; i++) {
        if (isnan(self->solution.observables[i].exact))
            continue;
        qcr_buffer_add_text(&names, names.size ? ", " : "");
        qcr_buffer_add_text(&names, self->solution.observables[i].name);
    }
    QCR_TRY(qcr_buffer_check(&names));
    return QCR_FAIL(QCR_BAD_INPUT, "%s: it has no exact value of '%.60s' here; it has %s",
                    self->scenario.path, name, names.bytes);
}

qcr_status qcr_trial_solve(qcr_trial *self)
{
    __attribute__((cleanup(qcr_plan_release))) qcr_plan plan = {0};
    if (self->solution.present)
        return QCR_OK;
    QCR_TRY(qcr_plan_prepare(&self->scenario, self->point, self->evaluator->cache, QCR_TO_SOLVE,
                             &plan));
    return qcr_plan_report(&plan, 1, &self->solution);
}

static qcr_status read_from_solution(qcr_trial *self, const char *name, double *value,
                                     const char **unit)
{
    QCR_TRY(qcr_trial_solve(self));
    const qcr_fact *condition = qcr_validity_value(&self->solution, name);
    const qcr_observable *row = qcr_point_find(&self->solution, name);
    if (condition) {
        *value = condition->value;
        return QCR_OK;
    }
    *value = row ? row->exact : NAN;
    if (row && qcr_place_in_list(self->evaluator->closed_forms, name))
        *value = row->theory;
    if (!row || isnan(*value))
        return refuse_name(self, name);
    *unit = row->unit;
    return QCR_OK;
}

qcr_status qcr_evaluator_admit(qcr_evaluator *self, qcr_trial *trial, const char *name,
                               qcr_point *report)
{
    double value;
    const qcr_status status = qcr_trial_read(trial, name, &value, NULL);
    const qcr_observable *row = qcr_point_find(&trial->solution, name);
    if (status != QCR_BAD_INPUT || !row || isnan(row->theory))
        return status;
    qcr_list_add(self->closed_forms, sizeof self->closed_forms, name);
    return qcr_point_remark(
        report, QCR_WARNING, "optimum_closed_form",
        "%s has no exact value in this scenario, so the search used the paper's "
        "closed form for it, which can be far off%s",
        name,
        trial->model.settings.run.kind == QCR_SHOTS
            ? "; a steady run of the same device may have the exact one"
            : "");
}

static qcr_status read_key(const qcr_trial *self, const char *name, double *value,
                           const char **unit)
{
    const qcr_fact *fact = qcr_point_find_fact(&self->facts, name);
    if (!fact || isnan(fact->value))
        return QCR_REFUSE(&self->model.settings, name, "it needs a number here");
    *unit = fact->unit;
    *value = fact->value;
    return QCR_OK;
}

qcr_status qcr_trial_read(qcr_trial *self, const char *name, double *value, qcr_unit *unit)
{
    const char *unit_name = "";
    bool is_simple;
    *value = NAN;
    QCR_TRY(qcr_stop_check());
    if (strchr(name, '.') && qcr_key_find(name)) {
        QCR_TRY(read_key(self, name, value, &unit_name));
    } else {
        QCR_TRY(qcr_trial_build(self, &is_simple));
        if (is_simple)
            QCR_TRY(read_directly(self, name, value, &unit_name));
        if (isnan(*value))
            QCR_TRY(read_from_solution(self, name, value, &unit_name));
    }
    if (unit)
        *unit = qcr_unit_named(unit_name);
    return QCR_OK;
}
