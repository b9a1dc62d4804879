/* The distribution of a count is the Fourier transform of its characteristic function, each value
 * of which is one evolution with a complex field. A wide distribution has a narrow transform, so
 * some twenty values serve however many counts there are. */
#include "master/counting.h"

#include <math.h>

static const double tolerance = 1e-7;
static const double negligible = 1e-9; /* of the characteristic function */
static const double most_work = 2e10;  /* multiplications */
enum { MOST_HARMONICS = 4096 };

qcr_status qcr_count_cumulants(const qcr_count *self, double tilt, double cumulants[QCR_ORDERS])
{
    QCR_SCRATCH(scratch);
    qcr_evolution evolution;
    const qcr_equation equation = {self->network, self->counter, tilt, .order = QCR_ORDERS - 1,
                                   .tolerance = QCR_EXACT_TOLERANCE};
    QCR_TRY(qcr_evolution_init(&scratch, equation, self->start, 0, &evolution));
    QCR_TRY(qcr_evolution_advance(&evolution, self->duration));
    for (int k = 0; k < QCR_ORDERS; k++)
        cumulants[k] = qcr_evolution_cumulant(&evolution, k);
    return QCR_OK;
}

/* Seven widths of a Gaussian, and twenty decay lengths of an exponential tail. */
double qcr_count_reach(const qcr_count *self, const double cumulants[QCR_ORDERS])
{
    const double variance = fmax(cumulants[2], 1e-200);
    const double burst = fmax(fabs(cumulants[3]) / variance, sqrt(fabs(cumulants[4]) / variance));
    return ceil(7 * sqrt(variance) + 10 * fmin(burst, 1e6) +
                2 * qcr_network_largest_step(self->network, self->counter) + 2);
}

typedef struct {
    const qcr_count *count;
    double tilt, log_norm, work;
} transform;

/* ⟨e^((tilt + i phase) n)⟩ / ⟨e^(tilt n)⟩ */
static qcr_status characteristic(transform *self, double phase, double complex *value)
{
    QCR_SCRATCH(scratch);
    const qcr_count *count = self->count;
    qcr_evolution evolution;
    QCR_TRY(qcr_evolution_init(
        &scratch,
        (qcr_equation){count->network, count->counter, self->tilt, phase, .tolerance = tolerance},
        count->start, 0, &evolution));
    evolution.stop_when_negligible = self->tilt == 0;
    QCR_TRY(qcr_evolution_advance(&evolution, count->duration));
    double complex sum = 0;
    for (size_t s = 0; s < count->network->state_count; s++)
        sum += ((double complex *)evolution.vector)[s];
    *value = sum * cexp(evolution.logarithm[0] - self->log_norm);
    self->work += evolution.stepper.resolvent.work;
    return QCR_OK;
}

/* Counts that come in pairs, or in batches, bring the transform back at 2π over the batch. */
static qcr_status find_revival(transform *self, bool *revives)
{
    const double largest = qcr_network_largest_step(self->count->network, self->count->counter);
    *revives = false;
    for (int batch = 2; !*revives && batch <= fmin(fmax(largest, 2), 8); batch++) {
        double complex value;
        QCR_TRY(characteristic(self, 2 * M_PI / (batch == 8 ? largest : batch), &value));
        *revives = cabs(value) > 100 * negligible;
    }
    return QCR_OK;
}

/* Gives the harmonics of an odd `period` until they have died out; *found is 0 if that is too long.
 */
static qcr_status list_harmonics(transform *self, double period, double complex *harmonics,
                                 size_t *found)
{
    bool revives = false;
    harmonics[0] = 1;
    for (*found = 1; 2 * (double)*found < period; ++*found) {
        if (*found == MOST_HARMONICS || self->work > most_work) {
            *found = 0;
            break;
        }
        QCR_TRY(characteristic(self, 2 * M_PI * (double)*found / period, &harmonics[*found]));
        if (revives || cabs(harmonics[*found]) > negligible ||
            cabs(harmonics[*found - 1]) > 1e4 * negligible)
            continue;
        QCR_TRY(find_revival(self, &revives));
        if (!revives)
            break;
    }
    return QCR_OK;
}

/* Σ e^(-s n) for n from 0 to width - 1 */
static double complex geometric_sum(double complex s, double width)
{
    return s == 0 || width == 1 ? width
                                : cexp(-s * (width - 1) / 2) * csinh(s * width / 2) / csinh(s / 2);
}

qcr_status qcr_count_distribution(const qcr_count *self, double tilt,
                                  const double cumulants[QCR_ORDERS], qcr_bins bins,
                                  double *probabilities)
{
    QCR_SCRATCH(scratch);
    const double reach = qcr_count_reach(self, cumulants);
    const double period = 2 * reach + 1;
    transform fourier = {self, tilt, cumulants[0]};
    double complex *harmonics;
    size_t found;
    QCR_NEW(&scratch, harmonics, MOST_HARMONICS);
    QCR_TRY(list_harmonics(&fourier, period, harmonics, &found));
    for (size_t b = 0; b < bins.count; b++) {
        const double first = bins.first + (double)b * bins.width;
        const bool inside = first >= round(cumulants[1]) - reach &&
                            first + bins.width - 1 <= round(cumulants[1]) + reach;
        double sum = 0;
        for (size_t k = 0; inside && k < found; k++) {
            const double turns = fmod((double)k * fmod(first, period), period) / period;
            const double complex field = tilt + 2 * M_PI * (double)k / period * I;
            sum += (k ? 2 : 1) * creal(harmonics[k] * cexp(-2 * M_PI * turns * I) *
                                       geometric_sum(field, bins.width));
        }
        probabilities[b] =
            sum / period > 10 * negligible ? sum / period * exp(cumulants[0] - tilt * first) : NAN;
    }
    return QCR_OK;
}
