/* The levels of a transmon, 4 E_C n² - E_J cos φ at zero offset charge. */
#ifndef QCR_PHYSICS_TRANSMON_SPECTRUM_H
#define QCR_PHYSICS_TRANSMON_SPECTRUM_H

#include "scenario/settings.h"

typedef struct {
    int reach;          /* charges run from -reach to reach */
    double *energy;     /* in units of E_C */
    double *amplitudes; /* of level m on charge n, at [m (2 reach + 1) + reach + n] */
} qcr_transmon_spectrum;

/* `ratio` is E_J/E_C. */
QCR_CHECKED qcr_status qcr_transmon_diagonalise(qcr_pool *pool, double ratio, int levels,
                                                qcr_transmon_spectrum *self);

/* The keys of a transmon. One of the two pairs is given, and the other is NaN. */
typedef struct {
    const char *section;
    double frequency, anharmonicity;          /* Hz */
    double josephson_energy, charging_energy; /* J */
    double levels;
} qcr_transmon_keys;

/* Derives the other pair into the settings, and the most levels that it may be given. */
QCR_CHECKED qcr_status qcr_transmon_complete(qcr_settings *settings, qcr_transmon_keys keys,
                                             qcr_point *report);

#endif
