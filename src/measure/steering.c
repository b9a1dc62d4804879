#include "measure/steering.h"

#include <math.h>

#include "measure/causes.h"

enum { REPLICAS = 64, BLOCK = 256 };
enum { STEERED_STREAMS = 1 }; /* the branch of a point's streams; the run proper has 0 */

qcr_status qcr_steering_check(const qcr_setup *setup, const char *key)
{
    if (setup->counting.network)
        return QCR_OK;
    return QCR_REFUSE(&setup->model->settings, key,
                      "the master equation steers the shots, and this network is too large for it");
}

qcr_status qcr_steering_start(qcr_pool *pool, const qcr_setup *setup, const qcr_aim *aim,
                              uint64_t number, qcr_steered_job *job)
{
    const qcr_model *model = setup->model;
    qcr_network *sampled;
    QCR_NEW(pool, sampled, 1);
    QCR_TRY(qcr_model_for_sampler(pool, model, aim->count.network, sampled));
    job->job =
        (qcr_job){.key = qcr_stream_key(qcr_stream_key(setup->key, STEERED_STREAMS), number),
                  .replicas = REPLICAS,
                  .total = (uint64_t)ceil(model->settings.rare.shots / (double)aim->siblings),
                  .block = BLOCK};
    job->plan = (qcr_shot_plan){.network = sampled, .gate = &model->gate, .mode = model->sampler};
    QCR_TRY(qcr_guide_plan(pool, aim, &job->plan));
    return qcr_steered_job_start(pool, job);
}

static size_t cause_of(const void *network, const qcr_shot *shot, double count)
{
    (void)count;
    return qcr_cause_of(network, shot);
}

qcr_status qcr_failure_job_start(qcr_pool *pool, const qcr_setup *setup, qcr_steered_job *job)
{
    const qcr_aim aim = {.count = setup->counting, .failure = true, .siblings = 1};
    QCR_TRY(qcr_steering_check(setup, "rare.failure"));
    *job = (qcr_steered_job){.outcomes = QCR_CAUSES, .outcome_of = cause_of};
    QCR_TRY(qcr_steering_start(pool, setup, &aim, 0, job));
    job->context = job->plan.network;
    return QCR_OK;
}
