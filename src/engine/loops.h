/* Jumps that return to their own state, which we call loops, counted in bulk.
 *
 * A loop changes only the counters. So a shot can be walked without its loops, and given that path
 * the loops of each channel are a Poisson process. Their number between two output points is then
 * one Poisson variate, whose mean is the integral of their rate along the path. Where that rate
 * changes, this covers its lower bound in each stretch, and the walk draws the rest one by one. */
#ifndef QCR_ENGINE_LOOPS_H
#define QCR_ENGINE_LOOPS_H

#include "engine/poisson.h"
#include "engine/schedule.h"
#include "engine/time_grid.h"
#include "engine/walk.h"

enum { QCR_MOST_LOOP_CHANNELS = 8 };

typedef struct {
    const qcr_network *network;
    const qcr_schedule *schedule;
    const qcr_time_grid *grid;
    size_t channels;
    uint32_t examples[QCR_MOST_LOOP_CHANNELS]; /* a jump of each */
    double *rates;                             /* [(stretch states + state) channels + channel] */
    double walked_share;                       /* of all events, roughly */
    qcr_poisson_tables poisson;                /* empty for an earlier sampler */
} qcr_loops;

/* Gives NULL unless it pays. The schedule must be cut, and `typical` is as for that. */
QCR_CHECKED qcr_status qcr_loops_plan(qcr_pool *pool, qcr_loops draft, const double *typical,
                                      qcr_sampler_mode mode, const qcr_loops **loops);

/* Follows the path of one shot. */
typedef struct {
    const qcr_loops *loops;
    qcr_pcg pcg;
    double time;
    size_t stretch, point;                     /* that are reached next */
    double open_means[QCR_MOST_LOOP_CHANNELS]; /* of the counts since the point before */
    double waits[QCR_MOST_LOOP_CHANNELS];      /* for qcr_poisson_by_table */
    /* The loops between each output point and the one before, at [point channels + channel]. The
     * means are known before `point`, and the counts before `undrawn`. */
    double *means, *counts;
    size_t undrawn;
} qcr_loop_counter;

QCR_CHECKED qcr_status qcr_loop_counter_init(qcr_pool *pool, const qcr_loops *loops,
                                             qcr_loop_counter *self);

/* `key` is that of the shots. */
void qcr_loop_counter_start(qcr_loop_counter *self, uint64_t key, uint64_t shot);

/* The rate of each channel in a state, at the counter's time. */
static inline const double *qcr_loop_rates(const qcr_loop_counter *self, uint32_t state)
{
    const qcr_loops *loops = self->loops;
    return loops->rates + (self->stretch * loops->network->state_count + state) * loops->channels;
}

/* The first point that is not closed before an event at `time`, which is INFINITY at the end. */
static inline size_t qcr_loops_open_point(const qcr_loops *self, double time)
{
    return isinf(time) ? self->grid->points : qcr_point_after(self->grid, time);
}

/* Stays in a state until `time`, or to the end of the stretch. Returns whether it got there. */
bool qcr_loop_counter_stay(qcr_loop_counter *self, uint32_t state, double time);

/* Follows the jumps of a tape, and draws the counts of the points that they pass. */
void qcr_loop_counter_read(qcr_loop_counter *self, const qcr_tape *tape);

/* The same from the last jump to the end of the shot. */
void qcr_loop_counter_finish(qcr_loop_counter *self, uint32_t state);

#endif
