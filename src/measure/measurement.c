#include "measure/measurement.h"

#include "base/work.h"

qcr_status qcr_setup_add(qcr_pool *pool, qcr_setup *self, qcr_measurement measurement)
{
    assert(measurement.report && (measurement.solve || measurement.parts == 0));
    QCR_PUSH(pool, self->measurements, self->measurement_count, measurement);
    return QCR_OK;
}

qcr_status qcr_setup_add_job(qcr_pool *pool, qcr_setup *self, qcr_job *job)
{
    QCR_PUSH(pool, self->jobs, self->job_count, job);
    return QCR_OK;
}

typedef struct {
    const qcr_measurement *measurement;
    size_t part;
    qcr_pool pool;
} task;

static qcr_status solve_part(void *tasks, size_t index)
{
    task *own = (task *)tasks + index;
    return own->measurement->solve(&own->pool, own->measurement->self, own->part);
}

qcr_status qcr_measurements_solve(qcr_pool *pool, qcr_setup *setup,
                                  qcr_measurement_maker *const *makers)
{
    QCR_SCRATCH(scratch);
    task *tasks = NULL;
    size_t count = 0;
    for (; *makers; makers++)
        QCR_TRY((*makers)(pool, setup));
    for (size_t m = 0; m < setup->measurement_count; m++)
        for (size_t part = 0; part < setup->measurements[m].parts; part++)
            QCR_PUSH(&scratch, tasks, count,
                     (task){.measurement = &setup->measurements[m], .part = part});
    const qcr_status status = qcr_parallel(count, solve_part, tasks);
    for (size_t i = 0; i < count; i++)
        qcr_pool_absorb(pool, &tasks[i].pool);
    return status;
}

qcr_status qcr_measurements_prepare(qcr_pool *pool, const qcr_setup *setup)
{
    for (size_t m = 0; m < setup->measurement_count; m++)
        if (setup->measurements[m].prepare)
            QCR_TRY(setup->measurements[m].prepare(pool, setup->measurements[m].self));
    return QCR_OK;
}

qcr_status qcr_measurements_report(const qcr_setup *setup, qcr_report *report)
{
    for (size_t m = 0; m < setup->measurement_count; m++)
        QCR_TRY(setup->measurements[m].report(setup->measurements[m].self, report));
    return QCR_OK;
}
