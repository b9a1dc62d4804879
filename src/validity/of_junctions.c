/* The conditions on the junctions and their leads. */
#include <math.h>

#include "base/root.h"
#include "qcrsim/constants.h"
#include "validity/conditions.h"

/* The conduction channels of a junction of about 1 µm². */
static const double channels = 30000;

/* The BCS gap equation, ln(Δ₀/Δ) = 2∫f(Δ cosh u) du, as the left side less the right. Energies are
 * in units of Δ₀. The trapezoidal rule converges exponentially here. */
static qcr_status gap_equation(void *thermal, double gap, double *excess)
{
    const double step = 0.1;
    const double ratio = gap / *(const double *)thermal;
    *excess = -log(gap) - step / (exp(ratio) + 1);
    for (int k = 1; ratio * cosh(k * step) < ratio + 40; k++)
        *excess -= 2 * step / (exp(ratio * cosh(k * step)) + 1);
    return QCR_OK;
}

qcr_status qcr_cold_leads(const qcr_survey *survey, double *value)
{
    const qcr_refrigerator_settings *own = &survey->settings->refrigerator;
    const double ends[] = {1e-3, 1};
    double thermal = QCR_BOLTZMANN * own->lead_temperature / own->gap;
    double excess;
    double gap = 0;
    *value = 0;
    if (thermal < 0.03) /* the gap is lower by less than rounding */
        return QCR_OK;
    QCR_TRY(gap_equation(&thermal, ends[0], &excess));
    if (excess > 0)
        QCR_TRY(qcr_find_root(gap_equation, &thermal, ends, 1e-12, &gap));
    *value = 1 - gap;
    return QCR_OK;
}

qcr_status qcr_opaque_junction(const qcr_survey *survey, double *value)
{
    const qcr_refrigerator_settings *own = &survey->settings->refrigerator;
    const double resistance = fmin(own->source_resistance, own->drain_resistance);
    *value = QCR_VON_KLITZING / resistance / (8 * channels * own->dynes);
    return QCR_OK;
}

/* Tunnelling smears the charge states by about (R_K/R_T) E_N/2π², summed over the junctions
 * (Grabert and Devoret, Single Charge Tunneling, chapter 3). That matters only where the blockade
 * does, so it is weighed by E_N/kT up to 2. Two junctions of R_K in full blockade come to 4. */
qcr_status qcr_sequential_tunnelling(const qcr_survey *survey, double *value)
{
    const qcr_refrigerator_settings *own = &survey->settings->refrigerator;
    const double conductance =
        QCR_VON_KLITZING / own->source_resistance + QCR_VON_KLITZING / own->drain_resistance;
    const double blockade =
        own->charging_energy / (QCR_BOLTZMANN * survey->model->refrigerator.temperature);
    if (own->charging_energy > 0)
        *value = conductance * fmin(blockade, 2);
    return QCR_OK;
}

qcr_status qcr_narrow_dot(const qcr_survey *survey, double *value)
{
    *value = survey->settings->refrigerator.tunnel_coupling / survey->settings->refrigerator.gap;
    return QCR_OK;
}
