/* The time of a run that counts its elastic events in bulk, against the same run drawing each. No
 * scenario can ask for the second, so both are run here from their plans, on one thread. They
 * include the set-up, the master equation and the report, but no store. */
#include <gsl/gsl_errno.h>
#include <math.h>
#include <stdio.h>

#include "base/work.h"
#include "experiment/plan.h"
#include "measure/shots_setup.h"
#include "qcrsim/qcrsim.h"
#include "scenario/source.h"

enum { TURNS = 5 };

typedef struct {
    double seconds, events;
} timing;

static qcr_status run_plan(const qcr_scenario *scenario, bool in_bulk, qcr_plan *plan)
{
    QCR_TRY(qcr_plan_prepare(scenario, 0, NULL, QCR_TO_SAMPLE, plan));
    if (!in_bulk) {
        qcr_shot_plan *shots = &qcr_shots_setup_of(plan->experiment->setup)->job.plan;
        shots->loops = NULL;
        QCR_TRY(qcr_shot_plan_init(&plan->pool, plan->model.starts, NULL, shots));
    }
    qcr_job *job = plan->jobs[0];
    for (size_t replica = 0; replica < job->replicas; replica++)
        while (job->done[replica] < qcr_job_quota(job, replica))
            QCR_TRY(qcr_job_advance(job, replica));
    qcr_point point = {0};
    const qcr_status status = qcr_plan_report(plan, 1, &point);
    qcr_point_clear(&point);
    return status;
}

static qcr_status take_turn(const qcr_scenario *scenario, bool in_bulk, timing *best)
{
    qcr_plan plan = {0};
    const double start = qcr_seconds();
    const qcr_status status = run_plan(scenario, in_bulk, &plan);
    if (status == QCR_OK)
        *best = (timing){fmin(best->seconds, qcr_seconds() - start), qcr_job_events(plan.jobs[0])};
    qcr_plan_release(&plan);
    return status;
}

static qcr_status compare(const char *path, const char *shots)
{
    timing bulk = {INFINITY};
    timing each = {INFINITY};
    qcr_scenario *scenario;
    QCR_TRY(qcr_scenario_load(path, &scenario));
    QCR_TRY(qcr_scenario_set(scenario, "run.shots", shots));
    for (int turn = 0; turn < TURNS; turn++) {
        QCR_TRY(take_turn(scenario, true, &bulk));
        QCR_TRY(take_turn(scenario, false, &each));
    }
    printf("%s, %s shots: %.2f s for %.2g events and the rest in bulk. Drawing all %.2g takes "
           "%.1f times as long.\n",
           path, shots, bulk.seconds, bulk.events, each.events, each.seconds / bulk.seconds);
    qcr_scenario_free(scenario);
    return QCR_OK;
}

int main(void)
{
    gsl_set_error_handler_off();
    if (compare("tests/bench/coupled-reset.yaml", "1e5") == QCR_OK &&
        compare("scenarios/reset-through-resonator.yaml", "2e5") == QCR_OK)
        return 0;
    fprintf(stderr, "%s\n", qcr_last_error());
    return 1;
}
