/* The island's closed forms against its master equation. */
#include "master/modes.h"
#include "network/derive.h"
#include "physics/coherence.h"
#include "qcrsim/constants.h"
#include "theory/findings.h"
#include "theory/frequency_shift.h"
#include "theory/island.h"

enum { MODES = 4 };
static const double small = 0.1; /* what "much less than one" is taken to mean */

static double effective_temperature(double photon, double decay, double excitation)
{
    return photon / (QCR_BOLTZMANN * log(decay / excitation));
}

static qcr_status put_rates(const qcr_judge *self, const qcr_island_theory *theory)
{
    const double decay = qcr_steady_exact_moments(self->exact, "qcr_decay_rate").mean;
    const double excitation = qcr_steady_exact_moments(self->exact, "qcr_excitation_rate").mean;
    const qcr_settings *settings = &self->model->settings;
    double photons = NAN;
    double excited = NAN;
    if (settings->circuit.kind == QCR_QUBIT)
        photons = excited = theory->excited_population;
    if (self->model->device.circuit.is_harmonic) {
        photons = theory->photons_mean;
        excited = photons / (1 + photons);
    }
    return QCR_PUT_FINDINGS(
        self, {"photons_mean", "", NAN, photons}, {"excited_population", "", NAN, excited},
        {"charge_mean", "", NAN, isnan(theory->b) ? NAN : settings->refrigerator.offset_charge},
        {"charge_variance", "", NAN, theory->charge_variance},
        {"qcr_decay_rate", "1/s", NAN, theory->decay_rate},
        {"qcr_excitation_rate", "1/s", NAN, theory->excitation_rate},
        {"qcr_damping_rate", "1/s", NAN, theory->decay_rate - theory->excitation_rate},
        {"effective_temperature", "K", effective_temperature(self->at.photon, decay, excitation),
         effective_temperature(self->at.photon, theory->decay_rate, theory->excitation_rate)},
        {"reset_time", "s", M_LN10 / decay, M_LN10 / theory->decay_rate},
        {"reset_infidelity", "", excitation / decay, theory->excitation_rate / theory->decay_rate},
        {"elastic_rate", "1/s", NAN, theory->elastic_rate},
        {"crossover_energy", "J", NAN, settings->symbols.crossover}, {"b", "", NAN, theory->b},
        {"c", "", NAN, theory->c});
}

static qcr_status put_quartic(const qcr_judge *self, const qcr_island_theory *theory)
{
    const qcr_settings *settings = &self->model->settings;
    const double variance = qcr_steady_exact_moments(self->exact, "charge_variance").variance;
    double sums[3] = {0};
    for (int charge = self->model->device.extent.lowest_charge;
         charge <= self->model->device.extent.highest_charge; charge++) {
        const double q = charge - settings->refrigerator.offset_charge;
        for (int k = 0; k < 3; k++)
            sums[k] += pow(q, k) * exp(qcr_quartic_exponent(theory, q));
    }
    return QCR_PUT_FINDINGS(
        self,
        {"charge_variance_quartic", "", variance, sums[2] / sums[0] - pow(sums[1] / sums[0], 2)},
        {"charge_temperature", "K",
         2 * settings->refrigerator.charging_energy * variance / QCR_BOLTZMANN,
         theory->charge_temperature});
}

static qcr_status put_mode_series(const qcr_judge *self, const char *name, int first,
                                  const double *exact, const qcr_island_theory *theory,
                                  bool second_order, double extra)
{
    qcr_series *series;
    QCR_TRY(qcr_point_put_series(
        self->point, (qcr_series){.name = name, .unit = "1/s", .axis = "mode", .length = MODES - 1},
        QCR_X | QCR_EXACT | QCR_THEORY, &series));
    for (int i = 0; i < MODES - 1; i++) {
        series->x[i] = first + i;
        series->exact[i] = exact[first + i];
        series->theory[i] = qcr_charge_mode_rate(theory, first + i, second_order) + extra;
    }
    return QCR_OK;
}

static qcr_status put_charge_modes(const qcr_judge *self, const qcr_island_theory *theory)
{
    double rates[MODES];
    QCR_TRY(qcr_judge_modes(self, false, self->with_series ? MODES : 2, rates));
    QCR_TRY(QCR_PUT_FINDINGS(
        self, {"charge_relaxation_rate", "1/s", rates[1], theory->charge_relaxation_rate}));
    if (!self->with_series)
        return QCR_OK;
    QCR_TRY(put_mode_series(self, "charge_mode_rates", 1, rates, theory, false, 0));
    return put_mode_series(self, "charge_mode_rates_second_order", 1, rates, theory, true, 0);
}

/* The line's dephasing is no jump of a steady network, and simply adds. */
static qcr_status exact_decoherence(const qcr_judge *self, double *rate)
{
    QCR_SCRATCH(scratch);
    qcr_network coherent;
    QCR_TRY(qcr_network_coherence(&scratch, &self->model->network, &coherent));
    QCR_TRY(qcr_network_freeze(&scratch, &coherent, 0, 0, &coherent));
    QCR_TRY(qcr_draining_rate(&coherent, rate));
    *rate += self->model->settings.environment.dephasing_rate;
    return QCR_OK;
}

static qcr_status put_qubit(const qcr_judge *self, const qcr_island_theory *theory)
{
    const bool with_modes = self->with_series && !isnan(theory->b);
    double rates[MODES - 1];
    double decoherence;
    QCR_TRY(qcr_judge_modes(self, true, with_modes ? MODES - 1 : 1, rates));
    QCR_TRY(exact_decoherence(self, &decoherence));

    const double dephasing = decoherence - rates[0] / 2;
    QCR_TRY(QCR_PUT_FINDINGS(self, {"t1", "s", 1 / rates[0], theory->t1},
                             {"t_phi", "s", dephasing > 0 ? 1 / dephasing : NAN, theory->t_phi},
                             {"t2", "s", 1 / decoherence, theory->t2}));
    return with_modes
               ? put_mode_series(self, "qubit_mode_rates", 0, rates, theory, false, 1 / theory->t1)
               : QCR_OK;
}

static qcr_status put_shift(const qcr_judge *self)
{
    qcr_exact shift;
    const qcr_status status = qcr_frequency_shift(&self->at, &shift);
    if (status == QCR_FAILED)
        return qcr_point_remark(self->point, QCR_NOTE, "frequency_shift", "%s, so it is left out",
                                qcr_last_error());
    QCR_TRY(status);
    if (!(shift.error <= 1e-3 * fabs(shift.value)))
        return qcr_point_remark(self->point, QCR_NOTE, "frequency_shift",
                                "frequency_shift is left out: it is too near zero here for its "
                                "integral to give three digits");
    return QCR_PUT_FINDINGS(self, {"frequency_shift", "Hz", NAN, shift.value});
}

static qcr_status put_charge_distribution(const qcr_judge *self, const qcr_island_theory *theory)
{
    const qcr_refrigerator_settings *island = &self->model->settings.refrigerator;
    const double charging =
        island->charging_energy / (QCR_BOLTZMANN * self->model->refrigerator.temperature);
    const double inelastic = (theory->decay_rate - theory->excitation_rate) / theory->elastic_rate;
    QCR_TRY(put_quartic(self, theory));
    QCR_TRY(qcr_judge_gaussian(self, true, island->offset_charge, theory->charge_variance));
    QCR_TRY(QCR_PUT_FINDINGS(self, {"charging_over_thermal", "", NAN, charging},
                             {"inelastic_over_elastic", "", NAN, inelastic}));
    QCR_TRY(QCR_CONDITION(self, charging < small, "E_N/kT ≪ 1, and here it is %.3g", charging));
    return QCR_CONDITION(self, !(inelastic >= small), "(Γ_10 - Γ_01)/Γ_el ≪ 1, and here it is %.3g",
                         inelastic);
}

qcr_status qcr_judge_island(const qcr_judge *self)
{
    const qcr_settings *settings = &self->model->settings;
    const qcr_island_theory theory = qcr_island_theory_at(&self->at);
    const bool has_charge_theory = qcr_has_charge(settings) && !isnan(theory.elastic_rate);
    QCR_TRY(put_rates(self, &theory));
    if (has_charge_theory)
        QCR_TRY(put_charge_modes(self, &theory));
    if (settings->circuit.kind != QCR_RESONATOR)
        QCR_TRY(put_qubit(self, &theory));
    QCR_TRY(put_shift(self));
    return has_charge_theory ? put_charge_distribution(self, &theory) : QCR_OK;
}
