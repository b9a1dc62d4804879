/* Long work: spreading it over threads, and asking it to stop. Each thread knows the call that it
 * works for, so the numerical code needs no argument for either. */
#ifndef QCR_BASE_WORK_H
#define QCR_BASE_WORK_H

#include <stdatomic.h>
#include <stddef.h>

#include "base/error.h"

enum { QCR_MAX_THREADS = 1024 };

typedef struct {
    const atomic_bool *stop; /* or NULL */
    int threads;             /* 0 for all cores */
} qcr_work;

/* Every public function that computes starts with this. It holds until the end of the scope. */
#define QCR_WORK(work) \
    __attribute__((cleanup(qcr_work_leave), unused)) qcr_work qcr_outer_work = qcr_work_enter(work)

qcr_work qcr_work_enter(qcr_work work);
void qcr_work_leave(const qcr_work *outer);

int qcr_work_threads(void);

/* QCR_INTERRUPTED once the stop flag is set. */
QCR_CHECKED qcr_status qcr_stop_check(void);

/* Calls task(context, i) for each i below `count`, in any order and on any thread, and returns the
 * first failure. Within a task it uses no further threads. If the system gives fewer threads than
 * were asked for, those do the work. None outlives the call, so a process may fork after it. */
QCR_CHECKED qcr_status qcr_parallel(size_t count, qcr_status (*task)(void *, size_t),
                                    void *context);

/* Seconds on a clock that never goes back. */
double qcr_seconds(void);

#endif
