/* Why shots fail. A shot has failed if it ends in a state that is not reset. */
#ifndef QCR_MEASURE_CAUSES_H
#define QCR_MEASURE_CAUSES_H

#include "engine/job.h"
#include "engine/shot.h"
#include "verdict/report.h"

typedef enum { QCR_NEVER_DECAYED, QCR_BY_TUNNELLING, QCR_BY_ENVIRONMENT, QCR_CAUSES } qcr_cause;

/* Of a shot that is over; QCR_CAUSES if it has not failed. */
qcr_cause qcr_cause_of(const qcr_network *network, const qcr_shot *shot);

/* The sum of an entry for each cause. */
static inline double qcr_all_causes(const double by_cause[QCR_CAUSES])
{
    return by_cause[QCR_NEVER_DECAYED] + by_cause[QCR_BY_TUNNELLING] + by_cause[QCR_BY_ENVIRONMENT];
}

/* The share of failed shots with each cause. The weights in `by_cause` are worth as much as that
 * many plain `failures`. */
QCR_CHECKED qcr_status qcr_report_causes(qcr_report *report, const qcr_job *job,
                                         qcr_shares by_cause, double failures);

/* Names up to five shots. Each replica has the number of one, from 1, or 0 for none. Those with the
 * largest `keys` are named, or if that slot is empty the first ones. */
QCR_CHECKED qcr_status qcr_report_shot_numbers(qcr_report *report, const char *name,
                                               const qcr_job *job, qcr_slot numbers, qcr_slot keys);

#endif
