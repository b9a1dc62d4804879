/* The differential conductance of a device's steady state. */
#ifndef QCR_MODEL_CONDUCTANCE_H
#define QCR_MODEL_CONDUCTANCE_H

#include "master/steady.h"
#include "model/model.h"
#include "result/exact.h"

/* In S, against the total bias. `steady` is that of the model, whose gate must stand still. */
QCR_CHECKED qcr_status qcr_conductance(const qcr_model *model, const qcr_steady *steady,
                                       qcr_exact *conductance);

/* The slope of the current when the electrons' temperature follows the bias. `fixed` is the
 * conductance above. */
QCR_CHECKED qcr_status qcr_conductance_with_heating(const qcr_model *model, qcr_exact fixed,
                                                    qcr_exact *conductance);

#endif
