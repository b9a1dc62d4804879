/* The numbers by which a reset is judged. A shot has failed if it ends excited. */
#ifndef QCR_MEASURE_RESET_H
#define QCR_MEASURE_RESET_H

#include "experiment/shots_study.h"

/* The excitations whose times are reported. */
enum { QCR_THRESHOLDS = 3 };
static const double qcr_thresholds[QCR_THRESHOLDS] = {0.1, 0.01, 0.001};

QCR_CHECKED qcr_status qcr_reset_solve_arrivals(qcr_pool *pool, qcr_shots_study *self);
QCR_CHECKED qcr_status qcr_reset_solve_decay(qcr_pool *pool, qcr_shots_study *self);
QCR_CHECKED qcr_status qcr_report_reset(qcr_report *report, const qcr_shots_study *self);

/* The share of failed shots with each cause. `tallies` are a total and then a weight for each,
 * and they are worth as much as that many plain `failures`. */
QCR_CHECKED qcr_status qcr_report_causes(qcr_report *report, qcr_tallies tallies, double failures);

/* Names up to five shots, given one more than the number of each replica's choice at `entry`. */
QCR_CHECKED qcr_status qcr_report_shot_numbers(qcr_report *report, const char *name,
                                               const qcr_job *job, size_t entry, bool by_key);

#endif
