/* Picking the instruction set at run time.
 *
 * A hot function is written once, as a QCR_INLINE body, and wrapped twice: plainly, and with
 * QCR_AVX2. Both do the same operations in the same order, so they give the same bits. */
#ifndef QCR_ENGINE_KERNEL_H
#define QCR_ENGINE_KERNEL_H

#include <stdbool.h>

#define QCR_INLINE static inline __attribute__((always_inline))
#define QCR_RARELY(condition) __builtin_expect(!!(condition), 0)

#ifdef __x86_64__
#define QCR_AVX2 __attribute__((target("avx2,bmi,bmi2")))
#else
#define QCR_AVX2
#endif

/* Raise this whenever a seed comes to give other bits. Tallies are resumed or merged only by the
 * sampler that made them, and every released sampler's trajectories must still be replayed. */
#define QCR_SAMPLER "alias-2"
#define QCR_FIRST_SAMPLER "alias-1"

/* How a sampler departs from the usual. All zero is the usual. */
typedef struct {
    bool first_sampler; /* it draws as QCR_FIRST_SAMPLER did, to replay the runs of that */
    double clock_error; /* for `selftest`: its clock runs fast by this share */
    bool skips_loops;   /* its tables leave out what loops.h counts */
} qcr_sampler_mode;

/* True if the processor has AVX2, unless QCRSIM_KERNEL=portable is in the environment. */
bool qcr_kernel_avx2(void);

/* QCR_SAMPLER, a space, and the instruction set. */
const char *qcr_kernel_name(void);

#endif
