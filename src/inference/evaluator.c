/* Making a trial: from numbers to settings, and on to a device. reading.c solves it. */
#include "inference/trial.h"

#include <math.h>

#include "model/device_observables.h"
#include "model/extent.h"
#include "model/heat_balance.h"
#include "qcrsim/constants.h"
#include "scenario/resolve.h"

enum { MOST_TABLES = 48 };

/* The scenario reads numbers as text, so that every rule on a key holds for an assignment too. */
struct qcr_assigned {
    const qcr_key *key;
    qcr_node node;
    qcr_short_text text;
};

static void release_cache(void *cache)
{
    qcr_pool_release(&((qcr_tunnel_cache *)cache)->pool);
}

qcr_status qcr_evaluator_init(qcr_pool *pool, const qcr_scenario *scenario, qcr_evaluator *self)
{
    *self = (qcr_evaluator){.scenario = scenario};
    QCR_NEW(pool, self->cache, 1);
    return qcr_pool_adopt(pool, self->cache, release_cache);
}

void qcr_evaluator_tidy(qcr_evaluator *self)
{
    if (self->cache->count < MOST_TABLES)
        return;
    qcr_pool_release(&self->cache->pool);
    self->cache->count = 0;
}

void qcr_evaluator_learn(qcr_evaluator *self, const qcr_trial *trial)
{
    self->least_extent = qcr_extent_union(self->least_extent, trial->model.device.extent);
    self->least_transmon_levels =
        fmax(self->least_transmon_levels, qcr_transmon_levels(&trial->model.settings));
}

qcr_unit qcr_evaluator_unit(const qcr_evaluator *self, const qcr_key *key)
{
    if (key->type != QCR_KEY_GATE)
        return key->unit;
    const qcr_node *kind =
        qcr_scenario_entry(self->scenario, qcr_key_find("refrigerator.kind")).value;
    return kind && qcr_same_word(kind->text, "dot") ? QCR_JOULE : QCR_PLAIN;
}

bool qcr_key_is_continuous(const qcr_key *key)
{
    return key->type == QCR_KEY_QUANTITY || key->type == QCR_KEY_GATE ||
           key->type == QCR_KEY_WAVEFORM;
}

bool qcr_key_is_bias(const qcr_key *key)
{
    return key->offset == offsetof(qcr_settings, drive.bias) ||
           key->offset == offsetof(qcr_settings, drive.total_bias);
}

double qcr_key_gain(const qcr_settings *settings, const qcr_key *key)
{
    if (key->offset == offsetof(qcr_settings, drive.ac_amplitude))
        return QCR_ELEMENTARY_CHARGE / (QCR_PLANCK * settings->drive.ac_frequency);
    if (!qcr_key_is_bias(key))
        return 1;
    const double gain = isnan(settings->drive.gain) ? 1 : settings->drive.gain;
    return key->offset == offsetof(qcr_settings, drive.bias) ? gain
                                                             : gain / qcr_junctions(settings);
}

static qcr_short_text in_full(double value, qcr_unit unit)
{
    return qcr_label("%.17g %s", value, qcr_unit_name(unit));
}

static qcr_status write_corners(qcr_pool *pool, const qcr_waveform *shape, qcr_unit unit,
                                qcr_node *list)
{
    qcr_node *numbers;
    *list = (qcr_node){.shape = QCR_LIST, .text = "", .count = shape->count};
    QCR_NEW(pool, list->children, shape->count);
    QCR_NEW(pool, numbers, 2 * shape->count);
    for (size_t i = 0; i < shape->count; i++) {
        list->children[i] =
            (qcr_node){.shape = QCR_LIST, .text = "", .children = numbers + 2 * i, .count = 2};
        QCR_TRY(qcr_pool_text(pool, in_full(shape->corners[i].time, QCR_SECOND).text,
                              &numbers[2 * i].text));
        QCR_TRY(qcr_pool_text(pool, in_full(shape->corners[i].value, unit).text,
                              &numbers[2 * i + 1].text));
    }
    return QCR_OK;
}

static void forget_solution(qcr_trial *self)
{
    qcr_pool_release(&self->solved);
    qcr_point_clear(&self->solution);
    self->probabilities = NULL;
}

static void forget_model(qcr_trial *self)
{
    forget_solution(self);
    qcr_pool_release(&self->built);
    qcr_pool_release(&self->own_cache.pool);
    qcr_point_clear(&self->facts);
    self->own_cache.count = 0;
    self->has_device = self->is_truncated = false;
}

static qcr_status resolve(qcr_trial *self)
{
    forget_model(self);
    self->model = (qcr_model){0};
    return qcr_settings_resolve(&self->built, &self->scenario, self->point, qcr_circuit_complete,
                                &self->model.settings, &self->facts);
}

qcr_status qcr_trial_init(const qcr_evaluator *evaluator, const qcr_assignment *assignments,
                          size_t count, size_t point, qcr_trial *self)
{
    self->evaluator = evaluator;
    self->point = point;
    self->own_cache.is_for_few_energies = true;
    QCR_TRY(qcr_scenario_vary(&self->pool, evaluator->scenario, &self->scenario));
    QCR_NEW(&self->pool, self->assigned, count);
    for (size_t i = 0; i < count; i++) {
        struct qcr_assigned *own = &self->assigned[i];
        const qcr_unit unit = qcr_evaluator_unit(evaluator, assignments[i].key);
        own->key = assignments[i].key;
        own->text = in_full(assignments[i].value, unit);
        own->node.text = own->text.text;
        if (assignments[i].shape)
            QCR_TRY(write_corners(&self->pool, assignments[i].shape, unit, &own->node));
        QCR_TRY(qcr_scenario_assign(&self->scenario, own->key, &own->node));
    }
    return resolve(self);
}

void qcr_trial_release(qcr_trial *self)
{
    forget_model(self);
    qcr_pool_release(&self->pool);
}

qcr_status qcr_trial_move(qcr_trial *self, size_t assignment, double value)
{
    struct qcr_assigned *own = &self->assigned[assignment];
    qcr_settings *settings = &self->model.settings;
    own->text = in_full(value, qcr_evaluator_unit(self->evaluator, own->key));

    /* A dot's steady state can change its branch with the bias, and heating changes the rates. */
    if (!qcr_key_is_bias(own->key) || !self->has_device || settings->run.kind != QCR_STEADY ||
        !self->model.refrigerator.is_metal || qcr_has_heating(settings))
        return resolve(self);
    forget_solution(self);
    settings->drive.bias.corners[0].value = value * qcr_key_gain(settings, own->key);
    return QCR_OK;
}

qcr_status qcr_trial_rebuild(qcr_trial *self, qcr_extent extent)
{
    qcr_model *model = &self->model;
    const qcr_status status = qcr_device_build(&self->built, &model->settings, &model->refrigerator,
                                               extent, &model->device);
    QCR_TRY(status == QCR_BAD_INPUT ? qcr_extent_refuse(&model->settings, extent) : status);
    model->network = model->device.network;
    model->observables = (qcr_observables){0};
    qcr_device_list_observables(model);
    return QCR_OK;
}

qcr_status qcr_trial_build(qcr_trial *self, bool *is_simple)
{
    qcr_model *model = &self->model;
    const qcr_settings *settings = &model->settings;
    *is_simple = settings->refrigerator.kind && !settings->charge_noise.kind &&
                 isnan(settings->feedback.count_time);
    if (self->has_device || !*is_simple)
        return QCR_OK;

    const double levels =
        fmin(self->evaluator->least_transmon_levels, settings->most_transmon_levels);
    if (levels > qcr_transmon_levels(settings))
        qcr_settings_set_transmon_levels(&model->settings, levels, &self->facts);
    /* A temperature from the heat balance serves one bias alone, and is not worth a table. */
    qcr_tunnel_cache *cache = self->evaluator->cache;
    double temperature = settings->refrigerator.temperature;
    if (qcr_has_heating(settings)) {
        QCR_TRY(qcr_heat_balance(settings, false, &model->heat_balances));
        temperature = model->heat_balances.reached;
        if (settings->run.kind == QCR_STEADY)
            cache = &self->own_cache;
    }
    QCR_TRY(
        qcr_refrigerator_init(&self->built, cache, settings, temperature, &model->refrigerator));

    qcr_extent extent = qcr_initial_extent(settings, &model->refrigerator, 0);
    if (settings->run.kind == QCR_SHOTS) {
        QCR_TRY(qcr_extent_at_start(model, &extent));
        extent = qcr_extent_union(extent, self->evaluator->least_extent);
        if (isfinite(settings->circuit.levels))
            extent.highest_level = (int)settings->circuit.levels - 1;
    }
    QCR_TRY(qcr_trial_rebuild(self, extent));
    self->has_device = true;
    return QCR_OK;
}
