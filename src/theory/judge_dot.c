/* The dot's closed forms against its master equation. */
#include "physics/displacement.h"
#include "theory/dot.h"
#include "theory/findings.h"

static qcr_status put_cooling(const qcr_judge *self, const qcr_dot_theory *theory)
{
    const double line = self->at.line_down - self->at.line_up;
    double rates[2];
    QCR_TRY(qcr_judge_modes(self, true, 2, rates));
    return QCR_PUT_FINDINGS(
        self, {"slow_cooling_rate", "1/s", rates[0], theory->slow_cooling_rate + line},
        {"fast_cooling_rate", "1/s", rates[1], theory->fast_cooling_rate + line});
}

/* M² of one to four photons against mζ. */
static qcr_status put_matrix_elements(const qcr_judge *self)
{
    enum { ORDERS = 4, LENGTH = 200 };
    QCR_SCRATCH(scratch);
    const double zeta = self->model->settings.circuit.zeta;
    const int stride = (int)ceil(10 / zeta / LENGTH);
    double *squared;
    QCR_NEW(&scratch, squared, (size_t)stride * LENGTH);
    for (int d = 1; d <= ORDERS; d++) {
        qcr_series *series;
        qcr_resonator_squared(zeta, d, stride * LENGTH, 1, squared);
        QCR_TRY(qcr_point_put_series(self->point,
                                     (qcr_series){qcr_label("matrix_element_%d", d).text,
                                                  .axis = "photons", .length = LENGTH},
                                     QCR_X | QCR_EXACT | (d == 1 ? QCR_THEORY : 0U), &series));
        for (size_t i = 0; i < LENGTH; i++) {
            series->x[i] = (double)(i * stride);
            series->exact[i] = squared[i * stride];
            if (d == 1)
                series->theory[i] = qcr_asymptotic_squared((series->x[i] + 1) * zeta);
        }
    }
    return QCR_OK;
}

static qcr_status put_conditions(const qcr_judge *self, const qcr_maser_theory *theory)
{
    const qcr_settings *settings = &self->model->settings;
    const double loss = settings->environment.decay_rate;
    const double width = settings->refrigerator.dynes * settings->refrigerator.gap;
    const double off_peak = fabs(self->at.bias - settings->symbols.peak) / width;
    QCR_TRY(QCR_CONDITION(self, loss < theory->first_threshold.defined,
                          "a loss below the first threshold, %.3g /s, and here it is %.3g /s",
                          theory->first_threshold.defined, loss));
    QCR_TRY(QCR_CONDITION(self, loss > theory->second_threshold.defined,
                          "a loss above the second threshold, %.3g /s, and here it is %.3g /s",
                          theory->second_threshold.defined, loss));
    QCR_TRY(QCR_CONDITION(self, fabs(settings->refrigerator.detuning) <= 1.001 * width,
                          "a detuning within γ_D Δ, and here it is %.3g of that",
                          fabs(settings->refrigerator.detuning) / width));
    QCR_TRY(QCR_CONDITION(self, off_peak <= 1, "the bias V_p, and here it is off by %.3g γ_D Δ",
                          off_peak));
    return QCR_CONDITION(self, self->at.line_up <= 0.01 * loss,
                         "a cold line, and here it holds %.3g photons", self->at.line_up / loss);
}

#define TWO_FORMS(name, unit)                                     \
    {                                                             \
#name, unit, theory.name.defined, theory.name.approximate \
    }

static qcr_status put_maser(const qcr_judge *self)
{
    qcr_maser_theory theory;
    QCR_TRY(qcr_maser_theory_at(&self->at, self->model->device.extent.highest_level, &theory));
    QCR_TRY(QCR_PUT_FINDINGS(
        self, {"photons_mean", "", NAN, theory.general.mean},
        {"photons_fano", "", NAN, theory.general.fano},
        {"power", "W", NAN,
         self->model->settings.environment.decay_rate * theory.general.mean * self->at.photon},
        {"photons_mean_uncorrected", "", NAN, theory.uncorrected.mean},
        {"photons_fano_uncorrected", "", NAN, theory.uncorrected.fano},
        {"photons_mean_near_threshold", "", NAN, theory.near_threshold.mean},
        {"photons_fano_near_threshold", "", NAN, theory.near_threshold.fano},
        {"photons_fano_asymptotic", "", NAN, theory.asymptotic_fano}, TWO_FORMS(peak_bias, "V"),
        TWO_FORMS(d0, ""), TWO_FORMS(d1, ""), TWO_FORMS(first_threshold, "1/s"),
        TWO_FORMS(second_threshold, "1/s"), TWO_FORMS(max_power, "W"),
        TWO_FORMS(matching_decay_rate, "1/s")));
    QCR_TRY(qcr_judge_gaussian(self, false, theory.general.mean,
                               theory.general.mean * theory.general.fano));
    if (self->with_series && self->model->settings.circuit.zeta >= 1e-5)
        QCR_TRY(put_matrix_elements(self));
    return put_conditions(self, &theory);
}

qcr_status qcr_judge_dot(const qcr_judge *self)
{
    const qcr_dot_theory theory = qcr_dot_theory_at(&self->at);
    /* At degeneracy the dot is full two thirds of the time, and an empty one fills twice as fast.
     */
    QCR_TRY(QCR_PUT_FINDINGS(self, {"qcr_decay_rate", "1/s", NAN, 4 * theory.decay_rate / 3},
                             {"qcr_excitation_rate", "1/s", NAN, 4 * theory.excitation_rate / 3},
                             {"dot_elastic_rate", "1/s", NAN, theory.elastic_rate},
                             {"dot_decay_rate", "1/s", NAN, theory.decay_rate},
                             {"dot_excitation_rate", "1/s", NAN, theory.excitation_rate},
                             {"dot_decay_rate_full", "1/s", NAN, theory.decay_when_full},
                             {"dot_decay_rate_empty", "1/s", NAN, theory.decay_when_empty}));
    const bool pumps = theory.excitation_rate > theory.decay_rate;
    if (pumps && self->model->device.circuit.is_harmonic)
        return put_maser(self);
    return theory.cools ? put_cooling(self, &theory) : QCR_OK;
}
