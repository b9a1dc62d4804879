/* One trajectory of a scenario, as a table. */
#include "base/work.h"
#include "experiment/plan.h"
#include "qcrsim/run.h"
#include "result/table.h"
#include "scenario/source.h"
#include "scenario/sweep.h"
#include <string.h>

static qcr_status add_headings(const qcr_space *space, bool coherent, qcr_table *table)
{
    QCR_TRY(qcr_table_add_headings(table, "time,kind"));
    if (space->places)
        QCR_TRY(qcr_table_add_headings(table, space->places));
    for (size_t c = 0; c < QCR_MAX_COORDINATES; c++)
        if (space->coordinates[c])
            QCR_TRY(qcr_table_add_headings(table, space->coordinates[c]));
    return coherent ? qcr_table_add_headings(table, "coherence") : QCR_OK;
}

static double coordinate_of(const qcr_event *event, const char *name)
{
    if (strcmp(name, "photons") == 0)
        return event->photons;
    return strcmp(name, "charge") == 0 ? event->charge : event->level;
}

static qcr_status tabulate(const qcr_plan *plan, const qcr_point *point, qcr_table *table)
{
    const qcr_space *space = &plan->model.network.space;
    const bool coherent = plan->experiment->setup->unravelling;
    QCR_TRY(add_headings(space, coherent, table));
    for (const qcr_event *event = point->events; event < point->events + point->event_count;
         event++) {
        QCR_TRY(qcr_table_add_number(table, event->time));
        QCR_TRY(qcr_table_add_text(table, event->kind));
        if (space->places)
            QCR_TRY(qcr_table_add_text(table, event->junction));
        for (size_t c = 0; c < QCR_MAX_COORDINATES; c++)
            if (space->coordinates[c])
                QCR_TRY(qcr_table_add_number(table, coordinate_of(event, space->coordinates[c])));
        if (coherent)
            QCR_TRY(qcr_table_add_number(table, event->coherence));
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
    if (events == 0)
        events = qcr_plan_has_shots(&plan) ? SIZE_MAX : STEADY_EVENTS;
    QCR_TRY(qcr_plan_trace(&plan, shot, rare, events, &trajectory));
    QCR_TRY(qcr_table_alloc(&scratch, &draft));
    QCR_TRY(tabulate(&plan, &trajectory, draft));
    return qcr_table_take(draft, table);
}
