/* The free parameters of a fit, and the coordinates in which they move. */
#ifndef QCR_FIT_PARAMETERS_H
#define QCR_FIT_PARAMETERS_H

#include "fit/state.h"

/* From `fit.free` and the tables' own lists, or else the usual ones of an I-V curve. */
QCR_CHECKED qcr_status qcr_fit_list_parameters(qcr_fit_state *self);

/* The unit of a part of the instrument, once the curve's units are known. */
qcr_unit qcr_instrument_unit(int instrument, const qcr_curve *curve);

/* Once the points are read, it gives each parameter its coordinate, and the instrument's a start.
 */
QCR_CHECKED qcr_status qcr_fit_choose_coordinates(qcr_fit_state *self);

/* Frees a series resistance, if the curves could have one and the scenario says nothing of it. */
QCR_CHECKED qcr_status qcr_fit_add_series(qcr_fit_state *self);

#endif
