/* Variances are summed in two passes, and errors follow from influence functions (Hampel, J. Am.
 * Stat. Assoc. 69, 383). */
#include "model/moments.h"

qcr_moments qcr_moments_of(const double *values, const double *weights, size_t count)
{
    qcr_moments moments = {0};
    double total = 0;
    size_t heaviest = 0;
    for (size_t s = 0; s < count; s++)
        if (weights[s] > weights[heaviest])
            heaviest = s;
    /* From the likeliest value, so that a quantity that is constant has no variance at all. */
    const double origin = values[heaviest];
    double shift = 0;
    for (size_t s = 0; s < count; s++) {
        if (weights[s] <= 0)
            continue;
        total += weights[s];
        shift += weights[s] * (values[s] - origin);
        moments.size += weights[s] * fabs(values[s]);
    }
    shift /= total;
    for (size_t s = 0; s < count; s++) {
        const double distance = values[s] - origin - shift;
        if (weights[s] > 0)
            moments.variance += weights[s] * distance * distance;
    }
    moments.mean = origin + shift;
    moments.variance /= total;
    moments.size /= total;
    return moments;
}

double qcr_observable_value(const qcr_definition *self, qcr_moments moments)
{
    switch (self->form) {
    case QCR_VARIANCE:
        return self->scale * moments.variance;
    case QCR_FANO:
        return self->scale * moments.variance / moments.mean;
    case QCR_SPREAD:
        return self->scale * sqrt(moments.variance);
    default:
        return self->scale * moments.mean;
    }
}

qcr_exact qcr_observable_exact(const qcr_definition *self, qcr_moments moments)
{
    if (fabs(moments.mean) < 1e-12 * moments.size)
        moments.mean = 0;
    qcr_exact exact = qcr_exactly(qcr_observable_value(self, moments));
    if (self->form == QCR_MEAN || self->form == QCR_FLOW)
        exact.least_size = QCR_CANCELLING_SHARE * fabs(self->scale) * moments.size;
    return exact;
}

double qcr_observable_influence(const qcr_definition *self, qcr_moments moments, double value)
{
    const double distance = value - moments.mean;
    const double of_variance = distance * distance - moments.variance;
    switch (self->form) {
    case QCR_VARIANCE:
        return self->scale * of_variance;
    case QCR_FANO:
        return self->scale * (of_variance - moments.variance * distance / moments.mean) /
               moments.mean;
    case QCR_SPREAD:
        return self->scale * of_variance / (2 * sqrt(moments.variance));
    default:
        return self->scale * distance;
    }
}

/* The square of a Gaussian error has a long tail: it passes 15 times its mean once in 10,000. A
 * factor of 3 keeps that within five errors. */
double qcr_observable_second_order(const qcr_definition *self, qcr_moments moments, double error)
{
    if (self->form == QCR_MEAN || self->form == QCR_FLOW || moments.variance == 0)
        return 0;
    const double share = fmin(3 * error * error / moments.variance, 1);
    return share * fabs(qcr_observable_value(self, moments));
}

double qcr_flow_step(const qcr_definition *self, const qcr_channel *channel)
{
    const bool included =
        self->kinds ? self->kinds >> channel->kind & 1 : channel->kind != QCR_IDLE;
    if (!included)
        return 0;
    return self->counter == QCR_EVERY_EVENT ? 1 : channel->steps[self->counter];
}
