#include "base/work.h"

#include <gsl/gsl_errno.h>
#include <omp.h>
#include <time.h>

static _Thread_local qcr_work current;

qcr_work qcr_work_enter(qcr_work work)
{
    const qcr_work outer = current;
    gsl_set_error_handler_off();
    current = work;
    return outer;
}

void qcr_work_leave(const qcr_work *outer)
{
    current = *outer;
}

int qcr_work_threads(void)
{
    return current.threads > 0 ? current.threads : omp_get_max_threads();
}

qcr_status qcr_stop_check(void)
{
    if (current.stop && atomic_load_explicit(current.stop, memory_order_relaxed))
        return QCR_FAIL(QCR_INTERRUPTED, "interrupted");
    return QCR_OK;
}

qcr_status qcr_parallel(size_t count, qcr_status (*task)(void *, size_t), void *context)
{
    const int threads = qcr_work_threads();
    if (count <= 1 || threads == 1) {
        for (size_t i = 0; i < count; i++)
            QCR_TRY(task(context, i));
        return QCR_OK;
    }
    const qcr_work alone = {current.stop, 1};
    qcr_failure failure = {0};
#pragma omp parallel for schedule(dynamic) num_threads(threads)
    for (size_t i = 0; i < count; i++) {
        const qcr_work outer = current;
        current = alone;
        const qcr_status status = task(context, i);
        current = outer;
        if (status != QCR_OK) {
#pragma omp critical(qcr_failure)
            qcr_failure_keep(&failure, status);
        }
    }
    return qcr_failure_raise(&failure);
}

double qcr_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
