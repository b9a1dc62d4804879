/* One trajectory of a scenario, as a table. */
#include "base/work.h"
#include "experiment/plan.h"
#include "qcrsim/run.h"
#include "result/table.h"
#include <math.h>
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
    const bool has_detector = !isnan(plan->model.settings.counting.efficiency);
    QCR_TRY(add_headings(space, coherent, table));
    if (has_detector)
        QCR_TRY(qcr_table_add_headings(table, "detected"));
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
        if (has_detector)
            QCR_TRY(qcr_table_add_number(table, event->is_detected));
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
    qcr_table *draft;
    *table = NULL;
    QCR_TRY(qcr_plan_prepare_replay(&scratch, scenario, point, &plan));
    if (events == 0)
        events = qcr_plan_has_shots(&plan) ? SIZE_MAX : STEADY_EVENTS;
    QCR_TRY(qcr_plan_trace(&plan, shot, rare, events, &trajectory));
    QCR_TRY(qcr_table_alloc(&scratch, &draft));
    QCR_TRY(tabulate(&plan, &trajectory, draft));
    return qcr_table_take(draft, table);
}
