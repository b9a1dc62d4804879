/* Picking the instruction set at run time.
 *
 * A hot function is written once, as a QCR_INLINE body, and wrapped twice: plainly, and with
 * QCR_AVX2. Both do the same operations in the same order, so they give the same bits. */
#ifndef QCR_BASE_PROCESSOR_H
#define QCR_BASE_PROCESSOR_H

#include <stdbool.h>

#define QCR_INLINE static inline __attribute__((always_inline))
#define QCR_RARELY(condition) __builtin_expect(!!(condition), 0)

#ifdef __x86_64__
#define QCR_AVX2 __attribute__((target("avx2,bmi,bmi2")))
#else
#define QCR_AVX2
#endif

/* True if the processor has AVX2, unless QCRSIM_KERNEL=portable is in the environment. */
bool qcr_kernel_avx2(void);

#endif
