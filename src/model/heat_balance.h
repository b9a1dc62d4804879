/* The temperature of the normal metal's electrons, from the heat that they gain and lose. */
#ifndef QCR_MODEL_HEAT_BALANCE_H
#define QCR_MODEL_HEAT_BALANCE_H

#include "base/balance.h"
#include "physics/device.h"
#include "result/result.h"
#include "scenario/settings.h"

/* What tunnelling must take from the electrons, in W, for them to stay at a temperature. */
double qcr_heat_to_remove(const qcr_settings *settings, double temperature);

typedef struct {
    double heating; /* W: what the electrons gain, all told */
    double current; /* A */
} qcr_flows;

/* Those of the steady state with the electrons held at a temperature. Without an `extent` it finds
 * its own, and leaves the current out. */
QCR_CHECKED qcr_status qcr_steady_flows(const qcr_settings *settings, double temperature,
                                        const qcr_extent *extent, qcr_flows *flows);

/* The temperature that they reach from that of the bath, under the drive before the time 0, and if
 * asked the other solutions. */
QCR_CHECKED qcr_status qcr_heat_balance(const qcr_settings *settings, bool seeks_others,
                                        qcr_balances *balances);

#endif
