/* Which sampler is at work, and how. */
#ifndef QCR_ENGINE_KERNEL_H
#define QCR_ENGINE_KERNEL_H

#include "base/processor.h"

/* Raise this whenever a seed comes to give other bits. Tallies are resumed or merged only by the
 * sampler that made them, and every released sampler's trajectories must still be replayed. */
#define QCR_SAMPLER "alias-4"
#define QCR_THIRD_SAMPLER "alias-3"
#define QCR_SECOND_SAMPLER "alias-2"
#define QCR_FIRST_SAMPLER "alias-1"

/* How a sampler departs from the usual. All zero is the usual. */
typedef struct {
    /* To replay a run: it draws as one of the earlier samplers did, and whether that is the first.
     */
    bool earlier_sampler, first_sampler;
    double clock_error; /* for `selftest`: its clock runs fast by this share */
    bool skips_loops;   /* its tables leave out what loops.h counts */
} qcr_sampler_mode;

/* QCR_SAMPLER, a space, and the instruction set. */
const char *qcr_kernel_name(void);

#endif
