/* The rates at which the cumulants of a counter grow in a steady state. */
#ifndef QCR_MASTER_CUMULANT_RATES_H
#define QCR_MASTER_CUMULANT_RATES_H

#include "master/equation.h"
#include "master/steady.h"
#include "result/exact.h"

/* rates[k] = lim c_k(t)/t, for k from 1 to 4. A rate that is zero by symmetry is given as 0. */
QCR_CHECKED qcr_status qcr_cumulant_rates(const qcr_steady *steady, size_t counter,
                                          qcr_exact rates[QCR_ORDERS]);

#endif
