/* A controller that keeps the current at its peak, as a laboratory could build it.
 *
 * It holds the gate a dither above its setting and counts electrons, then does the same a dither
 * below. After a delay it moves the setting by gain × dither × (N₊ - N₋)/(N₊ + N₋). It is given the
 * counts and nothing else. */
#ifndef QCR_ENGINE_FEEDBACK_H
#define QCR_ENGINE_FEEDBACK_H

#include "base/pcg.h"

enum { QCR_PENDING_MOVES = 64 };

typedef struct {
    double count_time, delay; /* s */
    size_t counter;           /* of the electrons */
    double gain;
    double count_noise; /* rms, in electrons, that the amplifier adds to one count */
    int dither, range;  /* in steps of the gate */
} qcr_feedback;

/* All doubles, since it is kept in a tally between blocks. All zero is the start. */
typedef struct {
    double setting;        /* in steps; the gate takes the nearest whole one */
    double below;          /* 1 while it counts below the setting */
    double counted, above; /* electrons so far, and in the last count above */
    double waited;         /* in this count, s */
    double pending;
    struct {
        double left, size;
    } moves[QCR_PENDING_MOVES];
} qcr_feedback_state;

/* What it adds to the gate now, without and with the dither. */
int qcr_feedback_setting(const qcr_feedback_state *state);
int qcr_feedback_offset(const qcr_feedback *self, const qcr_feedback_state *state);

/* The time until it next acts. */
double qcr_feedback_wait(const qcr_feedback *self, const qcr_feedback_state *state);

/* Lets a time pass, no longer than that, in which `electrons` were counted. */
void qcr_feedback_advance(const qcr_feedback *self, qcr_feedback_state *state, double time,
                          double electrons, qcr_pcg *pcg);

#endif
