/* A scenario's network as tables that a user can edit. */
#include "base/work.h"
#include "model/build.h"
#include "network/derive.h"
#include "qcrsim/run.h"
#include "result/table.h"
#include "scenario/source.h"
#include "scenario/sweep.h"

static double label_of(const qcr_model *model, size_t state)
{
    return model->network.space.is_labelled ? model->network.states[state].at[0] : (double)state;
}

static qcr_status tabulate_jumps(const qcr_model *model, qcr_table *table)
{
    QCR_SCRATCH(scratch);
    qcr_network network;
    QCR_TRY(qcr_network_freeze(&scratch, &model->network, 0, 0, &network));
    QCR_TRY(qcr_table_add_headings(table, "from,to,rate"));
    for (size_t c = 0; c < network.counters; c++)
        QCR_TRY(qcr_table_add_headings(table, network.counter_names[c]));
    for (const qcr_jump *jump = network.jumps; jump < network.jumps + network.jump_count; jump++) {
        QCR_TRY(qcr_table_add_numbers(
            table, (double[]){label_of(model, jump->from), label_of(model, jump->to), jump->rate},
            3));
        QCR_TRY(qcr_table_add_numbers(table, qcr_jump_channel(&network, jump)->steps,
                                      network.counters));
    }
    return QCR_OK;
}

static qcr_status tabulate_states(const qcr_model *model, qcr_table *table)
{
    const qcr_space *space = &model->network.space;
    const size_t first = space->is_labelled ? 1 : 0; /* the label has its column already */
    QCR_TRY(qcr_table_add_headings(table, "state"));
    for (size_t c = first; c < QCR_MAX_COORDINATES; c++)
        if (space->coordinates[c])
            QCR_TRY(qcr_table_add_headings(table, space->coordinates[c]));
    for (size_t s = 0; s < model->network.state_count; s++) {
        QCR_TRY(qcr_table_add_number(table, label_of(model, s)));
        for (size_t c = first; c < QCR_MAX_COORDINATES; c++)
            if (space->coordinates[c])
                QCR_TRY(qcr_table_add_number(table, model->network.states[s].at[c]));
    }
    return QCR_OK;
}

qcr_status qcr_network_tables(const qcr_scenario *scenario, size_t point, qcr_table **jumps,
                              qcr_table **states)
{
    QCR_WORK((qcr_work){.threads = 1});
    QCR_SCRATCH(scratch);
    __attribute__((cleanup(qcr_point_clear))) qcr_point facts = {0};
    qcr_scenario *captured;
    qcr_model model;
    qcr_table *drafts[2];
    QCR_TRY(qcr_sweep_check_point(scenario, point));
    QCR_TRY(qcr_scenario_snapshot(&scratch, scenario, &captured));
    QCR_TRY(qcr_model_init(&scratch, captured, point - 1, NULL, false, &model, &facts));
    QCR_TRY(qcr_table_alloc(&scratch, &drafts[0]));
    QCR_TRY(qcr_table_alloc(&scratch, &drafts[1]));
    if (jumps)
        QCR_TRY(tabulate_jumps(&model, drafts[0]));
    QCR_TRY(tabulate_states(&model, drafts[1]));
    if (jumps)
        QCR_TRY(qcr_table_take(drafts[0], jumps));
    const qcr_status status = states ? qcr_table_take(drafts[1], states) : QCR_OK;
    if (status != QCR_OK && jumps) {
        qcr_table_free(*jumps);
        *jumps = NULL;
    }
    return status;
}
