/* A value from a solver, with an estimate of its error. */
#ifndef QCR_RESULT_EXACT_H
#define QCR_RESULT_EXACT_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

/* What every printed exact value is right to, as a share of its size. */
#define QCR_EXACT_ACCURACY 1e-6

/* A quantity of either sign can cancel to nothing. It is then held to the accuracy of this share of
 * what cancels. */
#define QCR_CANCELLING_SHARE 1e-3

typedef struct {
    double value; /* NaN if it is not known */
    double error;
    double least_size; /* a smaller value counts as this large; 0 for a quantity of one sign */
    bool approximate;  /* it is given despite its error, which a note states */
} qcr_exact;

#define QCR_NOT_KNOWN ((qcr_exact){.value = NAN})

/* For a value whose method is accurate by construction. */
static inline qcr_exact qcr_exactly(double value)
{
    return (qcr_exact){.value = value};
}

/* Half of the accuracy is a margin for the estimate of the error. */
static inline bool qcr_exact_is_accurate(qcr_exact self)
{
    return self.approximate ||
           self.error <= 0.5 * QCR_EXACT_ACCURACY * (fabs(self.value) + self.least_size);
}

static inline qcr_exact qcr_exact_scaled(qcr_exact self, double factor)
{
    self.value *= factor;
    self.error *= fabs(factor);
    self.least_size *= fabs(factor);
    return self;
}

/* a/|b|, with the errors of both. */
static inline qcr_exact qcr_exact_ratio(qcr_exact a, qcr_exact b)
{
    const double ratio = a.value / fabs(b.value);
    return (qcr_exact){.value = ratio, .error = (a.error + fabs(ratio) * b.error) / fabs(b.value)};
}

static inline void qcr_exact_values(const qcr_exact *exact, size_t count, double *values)
{
    for (size_t i = 0; i < count; i++)
        values[i] = exact[i].value;
}

#endif
