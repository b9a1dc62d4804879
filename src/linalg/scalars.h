/* The kinds of number that a matrix can be factored in, besides double and double complex. */
#ifndef QCR_LINALG_SCALARS_H
#define QCR_LINALG_SCALARS_H

#include <complex.h>

/* 113 bits where the compiler has them. It is slow, and serves where a double proves too short. */
#ifdef __SIZEOF_FLOAT128__
__extension__ typedef __float128 qcr_wide;
#else
typedef long double qcr_wide;
#endif

/* Smaller values count as zero, which keeps clear of slow subnormal numbers. */
#define QCR_UNDERFLOW 1e-250

#endif
