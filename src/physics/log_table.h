/* Tables of the logarithms of a few positive functions of an energy, from 0 on, in units of the
 * gap. A table fills in as it is used, may be shared by threads, and gives the same bits in
 * whatever order it was filled. */
#ifndef QCR_PHYSICS_LOG_TABLE_H
#define QCR_PHYSICS_LOG_TABLE_H

#include <stddef.h>

enum { QCR_MAX_TABLED = 4, QCR_OCTAVES = 64 };

typedef struct {
    size_t count;
    void (*logarithms)(const void *context, double energy, double *values);
    const void *context;
    /* The functions change quickly only near 0 and 1, where a panel this wide may still serve. */
    double widest_at_edge;
    double narrowest; /* a panel this narrow that does not converge is left to the functions */
    struct qcr_panel *_Atomic octaves[QCR_OCTAVES];
} qcr_log_table;

/* Gives the first `count` of the logarithms, each right to 1e-10. */
void qcr_log_table_at(qcr_log_table *self, double energy, size_t count, double *values);

void qcr_log_table_release(qcr_log_table *self);

#endif
