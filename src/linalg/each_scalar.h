/* Includes the file TEMPLATE once for each kind of number, with SCALAR, NAME(name), SIZE(x) and
 * IS_PIVOT(x) defined. */

#define SCALAR double
#define NAME(name) name
#define SIZE(x) fabs(x)
#define IS_PIVOT(x) ((x) > QCR_UNDERFLOW)
#include TEMPLATE
#undef SCALAR
#undef NAME
#undef SIZE

#define SCALAR qcr_wide
#define NAME(name) name##_wide
#define SIZE(x) fabs((double)(x))
#include TEMPLATE
#undef SCALAR
#undef NAME
#undef SIZE
#undef IS_PIVOT

#define SCALAR double complex
#define NAME(name) name##_complex
#define SIZE(x) (fabs(creal(x)) + fabs(cimag(x)))
#define IS_PIVOT(x) (SIZE(x) > QCR_UNDERFLOW)
#include TEMPLATE
#undef SCALAR
#undef NAME
#undef SIZE
#undef IS_PIVOT

#undef TEMPLATE
