/* A value against time: corners joined by straight lines, held before the first and after the
 * last. Two corners at one time make a step, and at that time the later value holds. */
#ifndef QCR_SCENARIO_WAVEFORM_H
#define QCR_SCENARIO_WAVEFORM_H

#include "base/instant.h"
#include "base/pool.h"

typedef struct {
    double time, value;
} qcr_corner;

typedef struct {
    qcr_corner *corners; /* a constant has one */
    size_t count;
    /* Behind a low-pass filter, the value is the u of τ du/dt = (the above) - u. */
    double time_constant; /* τ; 0 for no filter */
    double *filtered;     /* u at each corner */
} qcr_waveform;

/* This many time constants after a corner, nothing is left of its transient. */
enum { QCR_FILTER_MEMORY = 40 };

/* Fails if the time is before that of the last corner. */
QCR_CHECKED qcr_status qcr_waveform_add(qcr_pool *pool, qcr_waveform *self, qcr_corner corner);

void qcr_waveform_scale(qcr_waveform *self, double factor);

/* The value just before a time, at which it may step. It must have no filter, or be at the time 0.
 */
double qcr_waveform_before(const qcr_waveform *self, double time);

/* Puts a filter behind it, which has settled at the value before the time 0. Times before 0 are
 * dropped. */
QCR_CHECKED qcr_status qcr_waveform_filter(qcr_pool *pool, qcr_waveform *self,
                                           double time_constant);

double qcr_waveform_at(const qcr_waveform *self, qcr_instant when);

/* The least and the greatest value between two times. */
void qcr_waveform_range(const qcr_waveform *self, double start, double end, double range[2]);

/* The same for all time, and before any filter. */
void qcr_waveform_extremes(const qcr_waveform *self, double range[2]);

#endif
