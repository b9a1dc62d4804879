/* A user's own network, as rows of a table: from, to, rate, and what each counter gains. */
#ifndef QCR_SCENARIO_JUMP_LIST_H
#define QCR_SCENARIO_JUMP_LIST_H

#include "base/pool.h"
#include "base/sizes.h"
#include "table/sheet.h"

typedef struct {
    double from, to; /* whole numbers */
    double rate;     /* 1/s */
    int steps[QCR_MAX_COUNTERS];
} qcr_listed_jump;

typedef struct {
    qcr_listed_jump *jumps;
    size_t count;
    const char *counter_names[QCR_MAX_COUNTERS];
    size_t counters;
} qcr_jump_list;

QCR_CHECKED qcr_status qcr_jump_list_read(qcr_pool *pool, qcr_sheet *sheet, qcr_jump_list *self);

#endif
