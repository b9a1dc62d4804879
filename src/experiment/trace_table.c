/* One trajectory of a scenario, as a table. */
#include "base/work.h"
#include "experiment/plan.h"
#include "qcrsim/run.h"
#include "result/table.h"
#include "scenario/source.h"
#include "scenario/sweep.h"

static qcr_status tabulate(const qcr_plan *plan, const qcr_point *point, qcr_table *table)
{
    const bool device = plan->model.is_device;
    const bool coherent = plan->shots && plan->shots->coherent;
    QCR_TRY(qcr_table_add_headings(table, !device    ? "time,kind,state"
                                          : coherent ? "time,kind,junction,charge,level,coherence"
                                                     : "time,kind,junction,charge,level"));
    for (const qcr_event *event = point->events; event < point->events + point->event_count;
         event++) {
        QCR_TRY(qcr_table_add_number(table, event->time));
        QCR_TRY(qcr_table_add_text(table, event->kind));
        if (device)
            QCR_TRY(qcr_table_add_text(table, event->junction));
        const double numbers[] = {event->charge, event->level, event->coherence};
        QCR_TRY(qcr_table_add_numbers(table, numbers + !device, !device ? 1 : 2 + coherent));
    }
    return QCR_OK;
}

qcr_status qcr_trace(const qcr_scenario *scenario, size_t point, uint64_t shot, bool rare,
                     size_t events, qcr_table **table)
{
    enum { STEADY_EVENTS = 100 };
    QCR_WORK((qcr_work){.threads = 1});
    QCR_SCRATCH(scratch);
    __attribute__((cleanup(qcr_plan_release))) qcr_plan plan = {0};
    __attribute__((cleanup(qcr_point_clear))) qcr_point trajectory = {0};
    qcr_scenario *captured;
    qcr_table *draft;
    *table = NULL;
    QCR_TRY(qcr_sweep_check_point(scenario, point));
    if (!qcr_scenario_entry(scenario, qcr_key_find("run.seed")).value)
        return QCR_FAIL(QCR_BAD_INPUT, "%s: there is nothing to replay without run.seed",
                        scenario->path);
    QCR_TRY(qcr_scenario_snapshot(&scratch, scenario, &captured));
    QCR_TRY(qcr_plan_prepare(captured, point - 1, NULL, QCR_TO_REPLAY, &plan));
    QCR_TRY(qcr_plan_trace(&plan, shot, rare,
                           events        ? events
                           : plan.steady ? STEADY_EVENTS
                                         : SIZE_MAX,
                           &trajectory));
    QCR_TRY(qcr_table_alloc(&scratch, &draft));
    QCR_TRY(tabulate(&plan, &trajectory, draft));
    return qcr_table_take(draft, table);
}
