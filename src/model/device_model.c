#include "model/device_model.h"

#include <math.h>

#include "model/device_observables.h"
#include "model/heat_balance.h"
#include "model/peaks.h"
#include "model/truncation.h"
#include "physics/charge_noise.h"
#include "qcrsim/constants.h"

const qcr_marginal_definition qcr_photon_marginal = {
    .name = "photon_distribution", .axes = {"photons"}, .coordinates = {QCR_LEVEL}};
const qcr_marginal_definition qcr_charge_marginal = {
    .name = "charge_distribution", .axes = {"charge"}, .coordinates = {QCR_CHARGE}};
static const qcr_marginal_definition joint_marginal = {.name = "joint_distribution",
                                                       .axes = {"photons", "charge"},
                                                       .coordinates = {QCR_LEVEL, QCR_CHARGE}};

static const qcr_marginal_definition qubit_marginal = {
    .name = "qubit_distribution", .axes = {"level"}, .coordinates = {QCR_SUBLEVEL}};

static void list_measurables(qcr_model *self)
{
    const qcr_settings *settings = &self->settings;
    qcr_device_list_observables(self);
    self->counters[QCR_ELECTRONS].fano_name = qcr_label("current_fano");
    self->counters[QCR_EMITTED].fano_name = qcr_label("emission_fano");
    self->counters[QCR_ELECTRONS].is_headline = self->counters[QCR_EMITTED].is_headline = true;
    self->timed = (qcr_timed_counters){.current = QCR_ELECTRONS,
                                       .clicks = QCR_EMITTED,
                                       .unit_count = QCR_ELEMENTARY_CHARGE,
                                       .noise_unit = "A^2/Hz"};
    if (self->counters[QCR_DETECTED].is_active)
        self->timed.clicks = QCR_DETECTED;
    if (!settings->circuit.kind)
        self->timed.clicks = QCR_ELECTRONS;

    if (settings->circuit.kind)
        self->marginals[self->marginal_count++] = qcr_photon_marginal;
    if (qcr_has_coupled_qubit(settings))
        self->marginals[self->marginal_count++] = qubit_marginal;
    if (qcr_has_charge(settings))
        self->marginals[self->marginal_count++] = qcr_charge_marginal;
    if (qcr_has_charge(settings) && settings->circuit.kind)
        self->marginals[self->marginal_count++] = joint_marginal;
}

static qcr_status describe_extent(const qcr_model *self, qcr_point *facts)
{
    const qcr_extent *extent = &self->device.extent;
    if (self->settings.refrigerator.kind == QCR_ISLAND && !qcr_has_charge(&self->settings))
        QCR_TRY(qcr_point_remark(facts, QCR_NOTE, "no_charge",
                                 "without charging energy nothing ties the two junctions together, "
                                 "so their noise is that of times short beside R_T C_N"));
    if (qcr_has_charge(&self->settings)) {
        QCR_TRY(qcr_point_add_method(facts, "lowest_charge", "", extent->lowest_charge));
        QCR_TRY(qcr_point_add_method(facts, "highest_charge", "", extent->highest_charge));
    }
    if (self->settings.circuit.kind) {
        const qcr_circuit *circuit = &self->device.circuit;
        QCR_TRY(qcr_point_add_method(facts, "lowest_level", "", extent->lowest_level));
        QCR_TRY(qcr_point_add_method(facts, "highest_level", "", extent->highest_level));
        QCR_TRY(qcr_point_add_method(facts, "photon_order", "", qcr_circuit_photon_order(circuit)));
        QCR_TRY(qcr_point_add_method(facts, "photon_energy", "J", self->settings.symbols.photon));
    }
    return qcr_point_add_method(facts, "boundary_bound", "", self->boundary_bound);
}

static qcr_status describe_drive(const qcr_model *self, qcr_point *facts)
{
    if (!isnan(self->settings.drive.ac_frequency))
        QCR_TRY(
            qcr_point_add_method(facts, "sidebands", "", qcr_device_sidebands(&self->settings)));
    if (qcr_model_gate_moves(self)) {
        QCR_TRY(
            qcr_point_add_method(facts, "gate_values", "", (double)qcr_gate_values(&self->gate)));
        QCR_TRY(qcr_point_add_method(facts, "gate_step", self->refrigerator.gate_unit,
                                     self->gate.step));
    }
    if (self->gate.coarse)
        QCR_TRY(qcr_point_remark(facts, QCR_WARNING, "gate_grid",
                                 "the gate moves over so wide a range that its grid "
                                 "is coarser than the device's sharpest feature; test with a "
                                 "smaller charge_noise.resolution"));
    return QCR_OK;
}

static qcr_status build(qcr_pool *pool, qcr_tunnel_cache *cache, qcr_model *self)
{
    const qcr_settings *settings = &self->settings;
    double temperature = settings->refrigerator.temperature;
    if (qcr_has_heating(settings)) {
        QCR_TRY(qcr_heat_balance(settings, true, &self->heat_balances));
        temperature = self->heat_balances.reached;
    }
    QCR_TRY(qcr_refrigerator_init(pool, cache, settings, temperature, &self->refrigerator));
    QCR_TRY(
        qcr_gate_init(pool, settings, qcr_gate_scale(settings, &self->refrigerator), &self->gate));
    if (qcr_model_gate_moves(self) && settings->initial.level.word == QCR_PLUS)
        return QCR_REFUSE(settings, "initial.level",
                          "plus needs a gate that stands still; remove charge_noise");

    return qcr_truncate(pool, self);
}

/* Builds it again with more levels for as long as its transmon needs them. */
static qcr_status build_with_enough_levels(qcr_pool *pool, qcr_tunnel_cache *cache, qcr_model *self,
                                           qcr_point *facts)
{
    while (true) {
        QCR_SCRATCH(attempt);
        QCR_TRY(build(&attempt, cache, self));
        QCR_TRY(qcr_peaks_find(&attempt, self, &self->peaks));
        const double needed = qcr_transmon_levels_needed(&self->settings, &self->peaks);
        if (needed == qcr_transmon_levels(&self->settings)) {
            qcr_pool_absorb(pool, &attempt);
            return QCR_OK;
        }
        qcr_settings_set_transmon_levels(&self->settings, needed, facts);
    }
}

qcr_status qcr_device_model_init(qcr_pool *pool, qcr_tunnel_cache *cache, qcr_model *self,
                                 qcr_point *facts)
{
    if (isnan(qcr_transmon_levels(&self->settings)))
        QCR_TRY(build(pool, cache, self));
    else
        QCR_TRY(build_with_enough_levels(pool, cache, self, facts));
    list_measurables(self);
    QCR_TRY(describe_extent(self, facts));
    return describe_drive(self, facts);
}
