/* How long a network takes to forget where it started.
 *
 * An implicit Euler step of length h gives, exactly, the distribution after a time that is drawn
 * from the exponential distribution of mean h (Ross, Probab. Eng. Inf. Sci. 1, 251). So a burn-
 * in of such random times is settled when the same implicit Euler steps are, whatever the
 * eigenvalues of the generator. A burn-in of a fixed length is not: on a one-way ring it ends
 * near one place for a very long time. */
#ifndef QCR_MASTER_SETTLING_H
#define QCR_MASTER_SETTLING_H

#include "network/network.h"

/* The steps double in length after every so many. */
enum { QCR_STEPS_PER_DOUBLING = 8 };

/* Finds the mean length of a burn-in that takes `start` to within `distance` of `settled`, in total
 * variation. It is INFINITY if that is beyond `longest`. */
QCR_CHECKED qcr_status qcr_settling_time(const qcr_network *network, const double *start,
                                         const double *settled, double distance, double longest,
                                         double *time);

/* The length of the first step. */
double qcr_settling_first_step(const qcr_network *network);

/* The mean rate of jumps in a random time, of mean `time`, from `start`. */
QCR_CHECKED qcr_status qcr_early_event_rate(const qcr_network *network, const double *start,
                                            double time, double *rate);

#endif
