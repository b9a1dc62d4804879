/* The observables of a state. Each is defined once, as a function of a few averages. Sampled and
 * exact values, steady or against time, and the errors to expect, all follow from that. */
#ifndef QCR_STUDY_OBSERVABLES_H
#define QCR_STUDY_OBSERVABLES_H

#include "base/text.h"
#include "engine/shots_job.h"
#include "engine/steady_job.h"
#include "study/model.h"

/* What is read off a state. The square of a quantity follows it. */
enum {
    QCR_READ_ONE,
    QCR_READ_LEVEL,
    QCR_READ_LEVEL_SQUARED,
    QCR_READ_CHARGE,
    QCR_READ_CHARGE_SQUARED,
    QCR_READ_EXCITED,
    QCR_READ_CURRENT,
    QCR_READ_POWER,
    QCR_READ_DECAY_RATE,
    QCR_READ_EXCITATION_RATE,
};

/* The means of the readings and, in a steady state, the flows per second. */
typedef struct {
    double readings[QCR_READINGS];
    double flows[QCR_FLOWS];
} qcr_averages;

typedef struct {
    qcr_short_text name;
    const char *unit;
    enum { QCR_MEAN, QCR_VARIANCE, QCR_FANO, QCR_SPREAD, QCR_FLOW } form;
    int index;      /* of the reading; for a flow, 0 for its events or 1 + a counter */
    unsigned kinds; /* of jumps that a flow sums, as bits */
    double scale, offset;
} qcr_definition;

enum { QCR_MAX_OBSERVABLES = 32 };

/* Those that apply to a model. The first is the one that a run must resolve. */
typedef struct {
    qcr_definition list[QCR_MAX_OBSERVABLES];
    size_t count;
} qcr_observables;

void qcr_observables_init(const qcr_model *model, qcr_observables *self);

double qcr_observable_value(const qcr_definition *self, const qcr_averages *averages);

/* Its derivative by each average. */
void qcr_observable_gradient(const qcr_definition *self, const qcr_averages *averages,
                             qcr_averages *gradient);

/* Fills QCR_READINGS for each state of `network`, which is the model's or derived from it. */
QCR_CHECKED qcr_status qcr_readings_fill(const qcr_model *model, const qcr_network *network,
                                         double gate, double time, double *readings);

/* The means under `weights`, which need not be normalised. A mean that cancels to rounding is 0. */
void qcr_readings_average(const double *readings, const double *weights, size_t states,
                          double means[QCR_READINGS]);

/* The gradient's part in a state's readings. */
double qcr_readings_along(const qcr_averages *gradient, const double *readings);

#endif
