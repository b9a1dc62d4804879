/* A time as an origin and an offset, in s, so that a picosecond still counts after a long wait.
 *
 * It also says on which side of a step it lies: with a positive offset it is the limit from the
 * left, as at the end of a stretch; with none it is the limit from the right. */
#ifndef QCR_BASE_INSTANT_H
#define QCR_BASE_INSTANT_H

typedef struct {
    double origin, offset;
} qcr_instant;

#endif
