/* The temperature of the normal metal's electrons, from the heat that they gain and lose. */
#ifndef QCR_MODEL_HEAT_BALANCE_H
#define QCR_MODEL_HEAT_BALANCE_H

#include "result/result.h"
#include "scenario/settings.h"

/* What tunnelling must take from the electrons, in W, for them to stay at a temperature. */
double qcr_heat_to_remove(const qcr_settings *settings, double temperature);

/* The temperature that they reach from that of the bath, under the drive before the time 0. If
 * there are other solutions, a warning goes into `facts`; with NULL they are not sought. */
QCR_CHECKED qcr_status qcr_heat_balance(const qcr_settings *settings, qcr_point *facts,
                                        double *temperature);

#endif
