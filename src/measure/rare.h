/* Rare events by importance sampling: the failure of a reset, and the far tails of a count.
 *
 * The tails are covered by a ladder of tilts, each with its own shots. A bin is estimated from the
 * one tilt under which it is likeliest, which is settled before any shot is drawn. */
#ifndef QCR_MEASURE_RARE_H
#define QCR_MEASURE_RARE_H

#include "engine/steered_job.h"
#include "master/counting.h"
#include "model/model.h"
#include "verdict/report.h"

enum { QCR_RUNGS_PER_SIDE = 16, QCR_RUNGS = 2 * QCR_RUNGS_PER_SIDE + 1 };

typedef struct {
    double tilt, cumulants[QCR_ORDERS];
    double *probabilities; /* of the bins */
    qcr_pool pool;
    qcr_steered_job job;
} qcr_rung;

typedef struct {
    const qcr_model *model;
    qcr_count count;
    qcr_network sampled;
    uint64_t key;
    bool samples;
    qcr_steered_job failure; /* without replicas if it is not asked for */
    qcr_rung rungs[QCR_RUNGS];
    size_t rung_count;
    qcr_bins bins;
} qcr_rare_study;

/* `count` gives the network, the start and the duration. The study must stay where it is. */
QCR_CHECKED qcr_status qcr_rare_study_init(qcr_pool *pool, const qcr_model *model, qcr_count count,
                                           bool samples, uint64_t key, qcr_rare_study *self);

/* `failure` is the exact probability of one. */
QCR_CHECKED qcr_status qcr_rare_study_report(const qcr_rare_study *self, qcr_exact failure,
                                             qcr_report *report);

#endif
