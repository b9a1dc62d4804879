/* The public call for the outcomes of shots, which takes threads and can be interrupted. */
#include "experiment/plan.h"
#include "runner/beginning.h"

qcr_status qcr_shot_outcomes(const qcr_scenario *scenario, size_t point, uint64_t shots,
                             const qcr_options *options, qcr_result **result)
{
    options = qcr_options_or_defaults(options);
    QCR_WORK(qcr_options_work(options));
    QCR_SCRATCH(scratch);
    __attribute__((cleanup(qcr_plan_release))) qcr_plan plan = {0};
    qcr_result *draft;
    *result = NULL;
    QCR_TRY(qcr_options_check(options));
    QCR_TRY(qcr_plan_prepare_replay(&scratch, scenario, point, &plan));
    QCR_TRY(qcr_result_alloc(&scratch, 1, &draft));
    QCR_TRY(qcr_plan_outcomes(&plan, shots, draft->points));
    return qcr_result_take(draft, result);
}
