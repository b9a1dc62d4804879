#include "scenario/rules.h"

#include <math.h>

#include "qcrsim/constants.h"
#include "scenario/source.h"

static bool given(const qcr_settings *self, const char *key)
{
    return qcr_scenario_entry(self->source, qcr_key_find(key)).value;
}

qcr_status qcr_rules_check_circuit(const qcr_settings *settings)
{
    const qcr_circuit_settings *circuit = &settings->circuit;
    const bool needs_ratio = circuit->kind == QCR_TRANSMON || !isnan(circuit->impedance);
    if (needs_ratio && isnan(circuit->capacitance_ratio))
        return QCR_REFUSE(settings, "circuit.capacitance_ratio",
                          "it is missing; add a line such as `capacitance_ratio: 0.33`");
    if (!needs_ratio && !isnan(circuit->capacitance_ratio) &&
        !qcr_scenario_entry(settings->source, qcr_key_find("circuit.zeta")).overridden)
        return QCR_REFUSE(settings, "circuit.capacitance_ratio",
                          "zeta already holds it; remove it, or give impedance in place of zeta");
    if (circuit->josephson_energy > 1e5 * circuit->charging_energy)
        return QCR_REFUSE(settings, "circuit.josephson_energy",
                          "it should be at most 1e5 times the charging energy");
    return QCR_OK;
}

static qcr_status derive(qcr_point *report, const char *key, const char *unit, double value,
                         double *field)
{
    if (!isnan(*field) || isnan(value))
        return QCR_OK;
    *field = value;
    return qcr_point_add_fact(report, (qcr_fact){QCR_PARAMETER, key, unit, NULL, value});
}

static qcr_status derive_device(qcr_settings *self, qcr_point *report)
{
    const double charge = QCR_ELEMENTARY_CHARGE;
    const double ratio = self->circuit.capacitance_ratio;
    const double t1 = self->environment.t1;
    QCR_TRY(derive(report, "refrigerator.charging_energy", "J",
                   charge * charge / (2 * self->refrigerator.capacitance),
                   &self->refrigerator.charging_energy));
    QCR_TRY(derive(report, "circuit.zeta", "",
                   M_PI * ratio * ratio * self->circuit.impedance / QCR_VON_KLITZING,
                   &self->circuit.zeta));
    QCR_TRY(derive(report, "environment.decay_rate", "1/s", isnan(t1) ? 0 : 1 / t1,
                   &self->environment.decay_rate));
    if (fmax(self->circuit.m00_squared, self->circuit.m11_squared) + self->circuit.m01_squared >
        1.001)
        return qcr_point_remark(report, QCR_WARNING, "implausible",
                                "the squared matrix elements of one level add up to more than 1");
    return QCR_OK;
}

static qcr_status derive_drive(qcr_pool *pool, qcr_settings *self)
{
    const bool ac = self->drive.ac_index.count || self->drive.ac_amplitude.count;
    if (ac == (bool)isnan(self->drive.ac_frequency))
        return QCR_REFUSE(
            self, "drive.ac_frequency",
            "an ac drive needs both ac_frequency and one of ac_index and ac_amplitude");
    if (self->drive.total_bias.count) {
        self->drive.bias = self->drive.total_bias;
        qcr_waveform_scale(&self->drive.bias, 0.5);
    }
    if (self->drive.ac_amplitude.count) {
        self->drive.ac_index = self->drive.ac_amplitude;
        qcr_waveform_scale(&self->drive.ac_index,
                           QCR_ELEMENTARY_CHARGE / (QCR_PLANCK * self->drive.ac_frequency));
    }
    return ac ? QCR_OK : qcr_waveform_add(pool, &self->drive.ac_index, (qcr_corner){0});
}

static qcr_status check_drive(const qcr_settings *self, qcr_point *report)
{
    const qcr_waveform *bias = &self->drive.bias;
    const char *bias_key = self->drive.total_bias.count ? "drive.total_bias" : "drive.bias";
    const char *ac_key = self->drive.ac_amplitude.count ? "drive.ac_amplitude" : "drive.ac_index";
    double volts[2];
    double index[2];
    qcr_waveform_extremes(bias, volts);
    qcr_waveform_extremes(&self->drive.ac_index, index);
    if (fmax(-index[0], index[1]) > 2000)
        return QCR_REFUSE(self, ac_key, "the ac index would be %g, above the limit of 2000",
                          fmax(-index[0], index[1]));
    if (self->run.kind == QCR_STEADY && (volts[0] != volts[1] || index[0] != index[1]))
        return QCR_REFUSE(
            self, volts[0] != volts[1] ? bias_key : ac_key,
            "a drive that changes has no steady state; give a constant, or use `run.kind: shots`");
    if (bias->count > 1 && bias->corners[1].time > 100 * self->run.duration)
        return qcr_point_remark(report, QCR_WARNING, "implausible",
                                "the second corner of %s, at %g s, lies far "
                                "beyond run.duration; check its unit",
                                bias_key, bias->corners[1].time);
    return QCR_OK;
}

static qcr_status check_initial(const qcr_settings *self)
{
    const int circuit = self->circuit.kind;
    const double levels = circuit == QCR_QUBIT      ? 2
                          : circuit == QCR_TRANSMON ? self->circuit.levels
                                                    : INFINITY;
    const double charge = self->initial.charge.number;
    if (self->initial.level.number >= levels)
        return QCR_REFUSE(self, "initial.level",
                          "this circuit has no level %g; its levels are 0 to %g",
                          self->initial.level.number, levels - 1);
    if (self->initial.level.word == QCR_PLUS &&
        (circuit == QCR_RESONATOR || self->run.kind != QCR_SHOTS))
        return QCR_REFUSE(self, "initial.level",
                          "plus needs a qubit or a transmon, and `run.kind: shots`");
    if (self->refrigerator.kind == QCR_DOT && (charge < 0 || charge > 1))
        return QCR_REFUSE(self, "initial.charge", "a dot's charge is 0 or 1");
    if (!isnan(self->initial.bias) &&
        (given(self, "initial.level") || given(self, "initial.charge")))
        return QCR_REFUSE(self, "initial.bias",
                          "it sets both level and charge; remove those, or it");
    return QCR_OK;
}

static qcr_status check_gate(const qcr_settings *self)
{
    const bool moves = self->charge_noise.kind || !isnan(self->feedback.count_time);
    if (self->charge_noise.kind == QCR_FROZEN && self->run.kind == QCR_STEADY)
        return QCR_REFUSE(self, "charge_noise.kind",
                          "frozen noise is drawn for each shot; in a steady run, "
                          "give ornstein_uhlenbeck with a long correlation_time");
    if (self->charge_noise.low_frequency >= self->charge_noise.high_frequency)
        return QCR_REFUSE(self, "charge_noise.high_frequency", "it should be above low_frequency");
    if (self->feedback.delay > 100 * self->feedback.count_time)
        return QCR_REFUSE(self, "feedback.delay", "it should be at most 100 times count_time");
    if (moves && (self->rare.failure || self->rare.tails))
        return QCR_REFUSE(
            self, self->rare.failure ? "rare.failure" : "rare.tails",
            "importance sampling needs a gate that stands still; remove charge_noise and feedback");
    return QCR_OK;
}

static qcr_status check_run(qcr_settings *self, qcr_point *report)
{
    const bool steady = self->run.kind == QCR_STEADY;
    const bool until_precise = !isnan(self->run.precision);
    if (steady)
        QCR_TRY(derive(report, "run.events", "", until_precise ? 1e10 : 1e8, &self->run.events));
    else
        QCR_TRY(derive(report, "run.shots", "", until_precise ? 1e8 : 1e5, &self->run.shots));
    if (steady && isnan(self->run.window) && (self->counting.distributions || self->rare.tails))
        return QCR_REFUSE(self, "run.window",
                          "it is missing, and the counts of a steady run are taken in windows; add "
                          "a line such as `window: 100 ns`");
    if (!given(self, "counting.distributions"))
        self->counting.distributions = !isnan(self->run.window);
    self->counting.distributions |= self->rare.tails != NULL;
    if (self->initial.level.word == QCR_PLUS && self->rare.failure)
        return QCR_REFUSE(self, "rare.failure", "it needs an initial level other than plus");
    return QCR_OK;
}

qcr_status qcr_rules_apply(qcr_pool *pool, qcr_settings *settings, qcr_point *report)
{
    QCR_TRY(check_run(settings, report));
    if (settings->network.count) {
        if (settings->run.kind == QCR_SHOTS && isnan(settings->initial.state))
            return QCR_REFUSE(
                settings, "initial.state",
                "it is missing; shots need a state to start from, such as `state: 0`");
        return QCR_OK;
    }
    QCR_TRY(derive_device(settings, report));
    QCR_TRY(derive_drive(pool, settings));
    QCR_TRY(check_drive(settings, report));
    QCR_TRY(check_initial(settings));
    return check_gate(settings);
}
