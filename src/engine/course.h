/* The tally of shots against time: at each output point, the moments of some quantities of the
 * state and the power sums of the counters.
 *
 * A shot never visits the points. Each event adds the change that it makes to the first point after
 * it, and the changes are summed up once for a whole block of shots. */
#ifndef QCR_ENGINE_COURSE_H
#define QCR_ENGINE_COURSE_H

#include "engine/job.h"
#include "engine/shot.h"
#include "engine/time_grid.h"
#include "stats/cumulants.h"

typedef struct {
    const qcr_shot_plan *plan;
    const qcr_time_grid *grid;
    /* The quantities of a state: at [((gate slices + point) quantities + quantity) states + state].
     * With one slice, all points read the same. */
    const double *readings;
    size_t quantities, slices;
    /* Whole numbers near the means, about which the sums are taken. */
    const double *quantity_centres; /* [point quantities + quantity] */
    const double *count_centres;    /* [point QCR_MAX_COUNTERS + counter] */
    const double *count_widths;     /* the same: roughly the standard deviations, or 0 */
    /* The points at which the sums of the counters start anew, ascending; the last is no point. */
    size_t *anchors;
    size_t anchor_count;
    bool counter_moves[QCR_MAX_COUNTERS]; /* some jump changes it */
    size_t point_width;
    qcr_slot sums;
} qcr_course;

/* The sums of one point. */
typedef struct {
    double shots;
    const double (*quantities)[2]; /* the distance from the centre, and its square */
    const double (*powers)[QCR_POWERS];
} qcr_course_point;

/* Chooses the anchors and reserves the tally, once the fields above them are set. */
QCR_CHECKED qcr_status qcr_course_lay_out(qcr_pool *pool, qcr_course *self, qcr_job *job);

/* `tally` starts at the course's own part. */
qcr_course_point qcr_course_point_of(const qcr_course *self, const double *tally, size_t point);

/* The changes that one block of shots has made so far. */
typedef struct qcr_course_block qcr_course_block;

QCR_CHECKED qcr_status qcr_course_open(qcr_pool *pool, const qcr_course *self,
                                       qcr_course_block **block);
void qcr_course_read(qcr_course_block *self, const qcr_shot *shot);

/* Those of the last shot that was read to its end. */
const double *qcr_course_counts(const qcr_course_block *self);

/* `tally` starts at the course's own part. */
void qcr_course_close(qcr_course_block *self, double *tally);

#endif
