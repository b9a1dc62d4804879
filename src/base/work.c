/* The threads are POSIX threads and not OpenMP's: libgomp ends the process when it cannot start
 * one, and its idle threads make a forked child hang. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for sched_getaffinity */
#include "base/work.h"

#include <assert.h>
#include <gsl/gsl_errno.h>
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

enum { STACK_BYTES = 2 << 20 };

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

/* Batch systems say how many cores a job has through its affinity, or through OMP_NUM_THREADS. */
static long available_cores(void)
{
    const char *given = getenv("OMP_NUM_THREADS");
    const long wanted = given ? strtol(given, NULL, 10) : 0;
    if (wanted > 0)
        return wanted;
#ifdef __linux__
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0)
        return CPU_COUNT(&cores);
#endif
    return sysconf(_SC_NPROCESSORS_ONLN);
}

int qcr_work_threads(void)
{
    if (current.threads > 0)
        return current.threads;
    const long cores = available_cores();
    if (cores > QCR_MAX_THREADS)
        return QCR_MAX_THREADS;
    return cores > 1 ? (int)cores : 1;
}

qcr_status qcr_stop_check(void)
{
    if (current.stop && atomic_load_explicit(current.stop, memory_order_relaxed))
        return QCR_FAIL(QCR_INTERRUPTED, "interrupted");
    return QCR_OK;
}

typedef struct {
    qcr_status (*task)(void *, size_t);
    void *context;
    size_t count;
    const atomic_bool *stop;
    atomic_size_t next;
    atomic_flag failed;
    qcr_failure failure; /* written by whoever sets `failed` */
} task_list;

static void *take_tasks(void *argument)
{
    task_list *tasks = argument;
    const qcr_work outer = current;
    current = (qcr_work){.stop = tasks->stop, .threads = 1};
    for (size_t i = tasks->next++; i < tasks->count; i = tasks->next++) {
        const qcr_status status = tasks->task(tasks->context, i);
        if (status != QCR_OK && !atomic_flag_test_and_set(&tasks->failed))
            qcr_failure_keep(&tasks->failure, status);
    }
    current = outer;
    return NULL;
}

/* Under a limit on the address space, helpers may take half of it. Beside its stack, glibc reserves
 * 64 MB for each one's heap. */
static size_t affordable_helpers(void)
{
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) != 0 || space.rlim_cur == RLIM_INFINITY)
        return QCR_MAX_THREADS;
    return (size_t)(space.rlim_cur / 2 / (STACK_BYTES + (64 << 20)));
}

/* Returns how many could be started. */
static size_t start_helpers(task_list *tasks, pthread_t *helpers, size_t wanted)
{
    pthread_attr_t attributes;
    const size_t affordable = affordable_helpers();
    size_t started = 0;
    if (pthread_attr_init(&attributes) != 0)
        return 0;
    (void)pthread_attr_setstacksize(&attributes, STACK_BYTES); /* the default would do too */
    while (started < wanted && started < affordable &&
           pthread_create(&helpers[started], &attributes, take_tasks, tasks) == 0)
        started++;
    pthread_attr_destroy(&attributes);
    return started;
}

qcr_status qcr_parallel(size_t count, qcr_status (*task)(void *, size_t), void *context)
{
    const size_t threads = (size_t)qcr_work_threads();
    if (count <= 1 || threads == 1) {
        for (size_t i = 0; i < count; i++)
            QCR_TRY(task(context, i));
        return QCR_OK;
    }
    task_list tasks = {.task = task,
                       .context = context,
                       .count = count,
                       .stop = current.stop,
                       .failed = ATOMIC_FLAG_INIT};
    pthread_t helpers[QCR_MAX_THREADS];
    assert(threads <= QCR_MAX_THREADS);
    const size_t started = start_helpers(&tasks, helpers, (count < threads ? count : threads) - 1);
    take_tasks(&tasks);
    for (size_t i = 0; i < started; i++)
        pthread_join(helpers[i], NULL);
    return qcr_failure_raise(&tasks.failure);
}

double qcr_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
