/* What an alias table does not hold of each jump's rate, and how a draw that falls there is
 * settled. */
#ifndef QCR_ENGINE_LEFTOVER_H
#define QCR_ENGINE_LEFTOVER_H

#include "engine/alias_table.h"

/* The rate of a jump that is not in the table. Those of a state add up to its leftover. */
double qcr_alias_leftover(const qcr_alias *self, size_t jump);

/* The last part of building a table for the stretch up to `end`. */
QCR_CHECKED qcr_status qcr_leftovers_prepare(qcr_pool *pool, double end, qcr_alias *self);

/* Settles a QCR_LEFTOVER at `offset` into the stretch. If the jump is thinned away it gives
 * QCR_NO_JUMP in the same state, and puts the likelihood ratio of that into *log_weight. */
qcr_landing qcr_alias_settle(const qcr_alias *self, uint32_t row, double offset, qcr_pcg *pcg,
                             double *log_weight);

#endif
