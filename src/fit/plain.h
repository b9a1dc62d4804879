/* One junction, or two equal ones in series, with nothing else: the curve that most fits are of. */
#ifndef QCR_FIT_PLAIN_H
#define QCR_FIT_PLAIN_H

#include "fit/state.h"

/* Whether a transport curve of this device has the closed form. */
bool qcr_is_plain_junction(const qcr_settings *settings);

/* The curve's current or conductance at its `points`, before the instrument's scale and offset. */
QCR_CHECKED qcr_status qcr_plain_predict(const qcr_settings *settings, const qcr_curve *curve,
                                         const double *instrument, const qcr_datum *points,
                                         double *model);

#endif
