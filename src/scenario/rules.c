#include "scenario/rules.h"

#include <math.h>

#include "qcrsim/constants.h"
#include "scenario/source.h"

static qcr_status derive_refrigerator(qcr_settings *self, qcr_point *report)
{
    qcr_refrigerator_settings *own = &self->refrigerator;
    const double charge = QCR_ELEMENTARY_CHARGE;
    QCR_TRY(qcr_settings_derive(self, "refrigerator.charging_energy",
                                charge * charge / (2 * own->capacitance), report));
    if (isnan(own->lead_temperature))
        own->lead_temperature = own->temperature;
    if (!isnan(own->tunnel_resistance))
        own->source_resistance = own->drain_resistance = own->tunnel_resistance;
    if (qcr_has_charge(self))
        return QCR_OK;

    const struct {
        const char *key;
        bool is_used;
    } needing_charge[] = {
        {"refrigerator.source_resistance", own->source_resistance != own->drain_resistance},
        {"refrigerator.offset_charge", fabs(own->offset_charge) > 0},
        {"initial.charge", !isnan(self->initial.charge.number)},
        {"charge_noise.rms", self->charge_noise.kind != 0},
        {"feedback.count_time", !isnan(self->feedback.count_time)},
    };
    for (size_t i = 0; i < QCR_LENGTH(needing_charge); i++)
        if (needing_charge[i].is_used)
            return QCR_REFUSE(self, needing_charge[i].key,
                              "it acts through the island's charge, which `charging_energy: 0` "
                              "leaves out; remove it, or give a capacitance");
    self->initial.charge.word = QCR_THERMAL;
    return QCR_OK;
}

static qcr_status derive_environment(qcr_settings *self, qcr_point *report)
{
    const double t1 = self->environment.t1;
    if (self->circuit.kind)
        return qcr_settings_derive(self, "environment.decay_rate", isnan(t1) ? 0 : 1 / t1, report);
    self->environment.decay_rate = self->environment.temperature = 0;
    self->initial.level.word = QCR_THERMAL;
    return QCR_OK;
}

/* A trapezium from zero. The shot ends with it, unless the scenario says otherwise. */
static qcr_status derive_pulse(qcr_pool *pool, qcr_settings *self, qcr_point *report)
{
    const double top = self->pulse.start + self->pulse.edge;
    const double end = top + self->pulse.length + self->pulse.edge;
    const qcr_corner corners[] = {{self->pulse.start, 0},
                                  {top, self->pulse.amplitude},
                                  {top + self->pulse.length, self->pulse.amplitude},
                                  {end, 0}};
    if (isnan(self->pulse.amplitude) && !isnan(self->pulse.edge))
        return QCR_REFUSE(self, "pulse.edge",
                          "a pulse says the same as drive.bias; give one of the two");
    if (isnan(self->pulse.amplitude))
        return QCR_OK;
    if (end == 0 && isnan(self->run.duration))
        return QCR_REFUSE(self, "pulse.length", "a pulse of no length needs run.duration");
    for (size_t i = 0; i < QCR_LENGTH(corners); i++)
        QCR_TRY(qcr_waveform_add(pool, &self->drive.bias, corners[i]));
    return qcr_settings_derive(self, "run.duration", end, report);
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
        qcr_waveform_scale(&self->drive.bias, 1.0 / qcr_junctions(self));
    }
    if (!isnan(self->drive.gain))
        qcr_waveform_scale(&self->drive.bias, self->drive.gain);
    if (self->drive.time_constant > 0)
        QCR_TRY(qcr_waveform_filter(pool, &self->drive.bias, self->drive.time_constant));
    if (self->drive.ac_amplitude.count) {
        self->drive.ac_index = self->drive.ac_amplitude;
        qcr_waveform_scale(&self->drive.ac_index,
                           QCR_ELEMENTARY_CHARGE / (QCR_PLANCK * self->drive.ac_frequency));
    }
    return ac ? QCR_OK : qcr_waveform_add(pool, &self->drive.ac_index, (qcr_corner){0});
}

/* A waveform that changes should do so during the shot. */
static qcr_status check_timing(const qcr_settings *self, const qcr_waveform *waveform,
                               const char *key, qcr_point *report)
{
    double whole[2];
    double seen[2];
    if (self->run.kind != QCR_SHOTS)
        return QCR_OK;
    const qcr_waveform programmed = {.corners = waveform->corners, .count = waveform->count};
    qcr_waveform_extremes(&programmed, whole);
    qcr_waveform_range(&programmed, 0, self->run.duration, seen);
    const double end = waveform->corners[waveform->count - 1].time;
    const double peak = fmax(-whole[0], whole[1]);
    if (whole[0] == whole[1] || fmax(-seen[0], seen[1]) > peak / 2)
        return QCR_OK;
    return qcr_point_remark(
        report, QCR_WARNING, "implausible",
        "the pulse of %s lies outside the shot, which lasts from 0 to %g s, while the waveform "
        "runs from %g to %g s; check its unit, or give a `shift`",
        key, self->run.duration, waveform->corners[0].time, end);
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
    QCR_TRY(check_timing(self, bias, bias_key, report));
    QCR_TRY(check_timing(self, &self->drive.ac_index, ac_key, report));
    if (bias->count > 1 && bias->corners[1].time > 100 * self->run.duration)
        return qcr_point_remark(report, QCR_WARNING, "implausible",
                                "the second corner of %s, at %g s, lies far "
                                "beyond run.duration; check its unit",
                                bias_key, bias->corners[1].time);
    return QCR_OK;
}

/* A transmon whose levels are left open gets enough of them for its initial level. */
static void hold_initial_level(qcr_settings *self, qcr_point *report)
{
    const double level = self->initial.level.number;
    if (level >= qcr_transmon_levels(self))
        qcr_settings_set_transmon_levels(self, fmin(level + 2, self->most_transmon_levels), report);
}

static qcr_status check_initial_level(const qcr_settings *self)
{
    const bool coupled = qcr_has_coupled_qubit(self);
    const double levels = coupled ? self->coupled_qubit.levels : self->circuit.levels;
    const qcr_number_or_word level = self->initial.level;
    if (level.number >= levels)
        return QCR_REFUSE(self, "initial.level", "this %s has no level %g; its levels are 0 to %g",
                          coupled ? "qubit" : "circuit", level.number, levels - 1);
    if (level.word == QCR_PLUS && coupled)
        return QCR_REFUSE(
            self, "initial.level",
            "plus does not go with coupled_qubit, whose dressed states keep no phase");
    if (level.word == QCR_PLUS && (isinf(levels) || self->run.kind != QCR_SHOTS))
        return QCR_REFUSE(self, "initial.level",
                          "plus needs a qubit or a transmon, and `run.kind: shots`");
    return QCR_OK;
}

/* A resonator with a qubit behind it has two parts to start, and any other circuit has one. */
static qcr_status check_initial(const qcr_settings *self)
{
    static const char *const others[] = {"initial.level", "initial.charge", "initial.temperature",
                                         "initial.coherent_photons"};
    const bool coherent = !isnan(self->initial.coherent_photons);
    const int parts = qcr_has_coupled_qubit(self) ? 2 : 1;
    const int settled = coherent + (self->initial.level.word != QCR_THERMAL);
    QCR_TRY(check_initial_level(self));
    for (size_t i = 0; !isnan(self->initial.bias) && i < QCR_LENGTH(others); i++)
        if (qcr_settings_given(self, others[i]))
            return QCR_REFUSE(self, "initial.bias",
                              "it sets both level and charge; remove %s, or it", others[i]);
    if (settled > parts)
        return QCR_REFUSE(self, "initial.coherent_photons",
                          "initial.level also sets the resonator's state; give one of the two");
    if (settled == parts && !isnan(self->initial.temperature))
        return QCR_REFUSE(self, "initial.temperature",
                          "%s leaves nothing to start at a temperature; give one of the two",
                          coherent ? "initial.coherent_photons" : "initial.level");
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
    if (moves && qcr_has_heating(self))
        return QCR_REFUSE(self, "heating.volume",
                          "the electrons' temperature would follow a moving gate, and the model "
                          "holds it fixed; remove heating, or charge_noise and feedback");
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
        QCR_TRY(qcr_settings_derive(self, "run.events", until_precise ? 1e10 : 1e8, report));
    else
        QCR_TRY(qcr_settings_derive(self, "run.shots", until_precise ? 1e8 : 1e5, report));
    if (!steady && isnan(self->run.duration))
        return qcr_settings_missing(self, "run.duration", "40 ns");
    if (steady && isnan(self->run.window) && (self->counting.distributions || self->rare.tails))
        return QCR_REFUSE(self, "run.window",
                          "it is missing, and the counts of a steady run are taken in windows; add "
                          "a line such as `window: 100 ns`");
    if (!qcr_settings_given(self, "counting.distributions"))
        self->counting.distributions = !isnan(self->run.window);
    self->counting.distributions |= self->rare.tails != NULL;
    if (self->initial.level.word == QCR_PLUS && self->rare.failure)
        return QCR_REFUSE(self, "rare.failure", "it needs an initial level other than plus");
    return QCR_OK;
}

qcr_status qcr_rules_apply(qcr_pool *pool, qcr_settings *settings, qcr_point *report)
{
    QCR_TRY(derive_pulse(pool, settings, report));
    QCR_TRY(check_run(settings, report));
    if (settings->network.count) {
        if (settings->run.kind == QCR_SHOTS && isnan(settings->initial.state))
            return QCR_REFUSE(
                settings, "initial.state",
                "it is missing; shots need a state to start from, such as `state: 0`");
        return QCR_OK;
    }
    QCR_TRY(derive_refrigerator(settings, report));
    QCR_TRY(derive_environment(settings, report));
    QCR_TRY(derive_drive(pool, settings));
    QCR_TRY(check_drive(settings, report));
    hold_initial_level(settings, report);
    QCR_TRY(check_initial(settings));
    return check_gate(settings);
}
