/* The tally of a steady job, and one block of it. */
#ifndef QCR_ENGINE_STEADY_BLOCK_H
#define QCR_ENGINE_STEADY_BLOCK_H

#include "engine/feedback.h"
#include "engine/job.h"
#include "engine/march.h"
#include "engine/urn.h"
#include "engine/walk.h"
#include "network/gate.h"
#include "stats/counts.h"

/* For each kind of jump, how many there were and what they added to each counter. */
enum { QCR_FLOW_WIDTH = 1 + QCR_MAX_COUNTERS, QCR_FLOWS = QCR_MAX_KINDS * QCR_FLOW_WIDTH };

static inline size_t qcr_flow_of_events(size_t kind)
{
    return kind * QCR_FLOW_WIDTH;
}

static inline size_t qcr_flow_of_counts(size_t kind, size_t counter)
{
    return kind * QCR_FLOW_WIDTH + 1 + counter;
}

/* A chart of the first replica against time: in each slice, the integrals of these. */
enum {
    QCR_CHART_TIME,
    QCR_CHART_NOISE,
    QCR_CHART_SETTING,
    QCR_CHART_COUNTS, /* of one counter after another */
    QCR_CHART_WIDTH = QCR_CHART_COUNTS + QCR_MAX_COUNTERS
};
enum { QCR_CHART_SLICES = 500 };

/* Is shown each tape of a job, which covers the time from `start` to `end`. A job with a reader
 * cannot march. */
typedef struct qcr_steady_reader {
    void (*read)(const void *context, const qcr_tape *tape, double start, double end,
                 double *tally);
    const void *context;
    const struct qcr_steady_reader *next;
} qcr_steady_reader;

typedef struct {
    qcr_job job;
    const qcr_network *network;
    const qcr_gate *gate;
    qcr_sampler_mode mode;
    qcr_alias *tables; /* one for each value of the gate */
    qcr_urn start;
    bool marches;
    /* The mean length of the burn-in: in steps when it marches, in seconds when it walks. It is a
     * sum of exponential times whose means start at `first_burn_in_step` (master/settling.h), or if
     * that is 0 it is fixed. */
    double burn_in, first_burn_in_step;
    size_t burn_in_steps_per_doubling;
    double tick;             /* the unit of work in s; 0 if it is a step */
    double windows_per_tick; /* a whole number; 1 when it marches */
    qcr_windows *windows;    /* these three may be NULL */
    const qcr_steady_reader *readers;
    qcr_feedback *feedback;
    double *feedback_steps; /* what each jump adds to the controller's count */
    /* The first sampler stopped at the end of every timing bin, which moves its random numbers on.
     * This is the bin when it is replayed, and otherwise 0. */
    double pause_every;
    double slice;          /* of the chart, s; 0 for none */
    qcr_march_table march; /* if it marches; with windows, its tags are the counters' steps */
    size_t tagged_steps;   /* how many of them a lane can add up */
    /* What a replica carries from one block to the next. */
    struct {
        qcr_slot states, window_memory, noise, controller;
        qcr_slot pause_left, slice_left, slices_done;
    } carried;
    /* What it adds up. The flows and the time in each state lie side by side. */
    struct {
        qcr_slot flows, occupancy, windows, gate_times, chart;
    } sums;
} qcr_steady_job;

/* One block in the making. The two ways to sample it follow. */
typedef struct {
    const qcr_steady_job *job;
    size_t replica;
    uint64_t first, count;
    double *tally;
    uint32_t *passes; /* of each jump, not yet in the tally */
    qcr_pcg pcg;
    qcr_recorder *recorder; /* or NULL */
} qcr_steady_block;

QCR_CHECKED qcr_status qcr_steady_march(qcr_steady_block *self);
QCR_CHECKED qcr_status qcr_steady_walk(qcr_steady_block *self);

/* Draws the length of a replica's burn-in. */
double qcr_steady_burn_in(const qcr_steady_job *job, qcr_pcg *pcg);

/* Moves the passes into the tally. */
void qcr_steady_block_bank(qcr_steady_block *self);

#endif
