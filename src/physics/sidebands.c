/* Photon-assisted tunnelling (Tien and Gordon, Phys. Rev. 129, 647). */
#include "physics/sidebands.h"

#include <assert.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf_bessel.h>
#include <math.h>
#include <stdlib.h>

/* |J_k(x)| ≤ (x/2)^k/k!, and past k = x it also falls as an Airy function of (k - x)/x^(1/3). */
static int reach_of(double index)
{
    const double airy = index + 12 * cbrt(index) + 12;
    int k = 0;
    for (double log_bound = 0; index > 0 && k < airy; k++) {
        log_bound += log(index / (2 * (k + 1)));
        if (log_bound < -37)
            break;
    }
    return k;
}

/* Leaves J_k itself in the weights. They are NaN if GSL fails, and no network accepts such a rate.
 */
static void fill_amplitudes(qcr_sidebands *self, double quantum, double index)
{
    self->quantum = quantum;
    self->reach = reach_of(index);
    assert(self->reach <= QCR_MAX_SIDEBANDS);
    self->weights[0] = 1;
    if (self->reach == 0 ||
        gsl_sf_bessel_Jn_array(0, self->reach, index, self->weights) == GSL_SUCCESS)
        return;
    for (int k = 0; k <= self->reach; k++)
        self->weights[k] = NAN;
}

void qcr_sidebands_init(qcr_sidebands *self, double quantum, double index)
{
    fill_amplitudes(self, quantum, fabs(index));
    for (int k = 0; k <= self->reach; k++)
        self->weights[k] *= self->weights[k];
}

/* J_k rises up to x = k. Beyond, |J_k''| ≤ 1 keeps it within Δx²/8 of the chord. */
void qcr_sidebands_bound(double quantum, const double index[2], qcr_sidebands *low,
                         qcr_sidebands *high)
{
    const double least = index[0] * index[1] <= 0 ? 0 : fmin(fabs(index[0]), fabs(index[1]));
    const double most = fmax(fabs(index[0]), fabs(index[1]));
    fill_amplitudes(low, quantum, least);
    fill_amplitudes(high, quantum, most);
    for (int k = 0; k <= high->reach; k++) {
        const double first = k <= low->reach ? low->weights[k] : 0;
        const double last = high->weights[k];
        const double bulge = k >= most ? 0 : (most - least) * (most - least) / 8;
        const double smallest =
            first * last <= 0 ? 0 : fmax(fmin(fabs(first), fabs(last)) - bulge, 0);
        const double largest =
            isnan(first + last) ? NAN : fmin(fmax(fabs(first), fabs(last)) + bulge, 1);
        low->weights[k] = smallest * smallest;
        high->weights[k] = largest * largest;
    }
    low->reach = high->reach;
}

double qcr_sidebands_rate(const qcr_sidebands *self, const qcr_refrigerator *refrigerator,
                          double energy)
{
    double sum = 0;
    for (int k = self->reach; k >= -self->reach; k--) {
        const double rate = refrigerator->rate(refrigerator, energy + k * self->quantum);
        if (refrigerator->rising && rate <= 1e-16 * sum)
            break;
        sum += self->weights[abs(k)] * rate;
    }
    return sum;
}

qcr_tunnelling qcr_sidebands_tunnelling(const qcr_sidebands *self,
                                        const qcr_refrigerator *refrigerator, double energy)
{
    qcr_tunnelling sum = {0};
    for (int k = self->reach; k >= -self->reach; k--) {
        const qcr_tunnelling own =
            refrigerator->tunnelling(refrigerator, energy + k * self->quantum);
        const double weight = self->weights[abs(k)];
        if (refrigerator->rising && own.rate < 1e-16 * sum.rate)
            break;
        sum.rate += weight * own.rate;
        sum.slope += weight * own.slope;
        sum.taken += weight * own.taken;
        sum.left += weight * own.left;
    }
    return sum;
}

void qcr_sidebands_rate_range(const qcr_sidebands *low, const qcr_sidebands *high,
                              const qcr_refrigerator *refrigerator, const double energy[2],
                              double range[2])
{
    range[0] = range[1] = 0;
    for (int k = high->reach; k >= -high->reach; k--) {
        double rates[2];
        refrigerator->rate_range(refrigerator, energy[0] + k * high->quantum,
                                 energy[1] + k * high->quantum, rates);
        range[0] += low->weights[abs(k)] * rates[0];
        range[1] += high->weights[abs(k)] * rates[1];
    }
}
