/* The distributions of charge and photons, their joint one, or that of a user's states. */
#ifndef QCR_MEASURE_DISTRIBUTIONS_H
#define QCR_MEASURE_DISTRIBUTIONS_H

#include "master/steady.h"
#include "model/model.h"
#include "verdict/report.h"

typedef struct {
    qcr_tallies weights; /* of each state; no replicas if nothing was sampled */
    const double *exact; /* of each state; or NULL */
    double samples;      /* the shots that the weights count, or the events of a time average */
    double exact_error;  /* of any probability, if the exact ones are approximate */
    /* For the errors to expect of a time average; `steady` may be NULL. */
    const qcr_steady *steady;
    const qcr_layered *layered;
    qcr_averaging averaging;
} qcr_state_weights;

QCR_CHECKED qcr_status qcr_report_distributions(qcr_report *report, const qcr_model *model,
                                                const qcr_state_weights *weights);

/* The probabilities of a device's levels, or of its charges, from the lowest of its extent on. */
typedef struct {
    double *values, *probabilities;
    size_t count;
} qcr_marginal;

QCR_CHECKED qcr_status qcr_marginal_init(qcr_pool *pool, const qcr_model *model,
                                         const double *probabilities, bool of_charge,
                                         qcr_marginal *self);

#endif
