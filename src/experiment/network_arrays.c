/* A scenario's network with its drive and its initial state, for another solver. */
#include <math.h>

#include "base/work.h"
#include "model/build.h"
#include "qcrsim/run.h"
#include "scenario/source.h"
#include "scenario/sweep.h"

enum { TIMES = 2000 }; /* about as many as the profiles are given at, while they change */

static qcr_status put_states(const qcr_model *model, qcr_point *point)
{
    const qcr_network *network = &model->network;
    double *values;
    QCR_TRY(qcr_point_put_array(point, "start", QCR_EXACT, network->state_count, &values));
    for (size_t s = 0; s < network->state_count; s++)
        values[s] = qcr_model_start(model)[s];
    for (size_t c = 0; c < QCR_MAX_COORDINATES; c++) {
        if (!network->space.coordinates[c])
            continue;
        QCR_TRY(qcr_point_put_array(point,
                                    qcr_label("state.%s", network->space.coordinates[c]).text,
                                    QCR_EXACT, network->state_count, &values));
        for (size_t s = 0; s < network->state_count; s++)
            values[s] = network->states[s].at[c];
    }
    return QCR_OK;
}

static qcr_status put_jumps(const qcr_network *network, qcr_point *point)
{
    static const char *const names[] = {"from", "to", "rate", "profile"};
    enum { FIELDS = QCR_LENGTH(names) };
    for (size_t k = 0; k < FIELDS + network->counters; k++) {
        const qcr_short_text name = k < FIELDS
                                        ? qcr_label("%s", names[k])
                                        : qcr_label("step.%s", network->counter_names[k - FIELDS]);
        double *values;
        QCR_TRY(qcr_point_put_array(point, name.text, QCR_EXACT, network->jump_count, &values));
        for (size_t j = 0; j < network->jump_count; j++) {
            const qcr_jump *jump = &network->jumps[j];
            const double fields[FIELDS] = {jump->from, jump->to, jump->rate, jump->profile};
            values[j] = k < FIELDS ? fields[k] : qcr_jump_step(network, jump, k - FIELDS);
        }
    }
    return QCR_OK;
}

/* Each stretch between corners has both its ends, so that a step has two rows at one time. */
static qcr_status list_instants(qcr_pool *pool, const qcr_drive *drive, double duration,
                                qcr_instant **instants, size_t *count)
{
    const size_t first = qcr_drive_corners_passed(drive, 0);
    const size_t last = qcr_drive_corners_passed(drive, duration);
    double start = 0;
    QCR_PUSH(pool, *instants, *count, (qcr_instant){0, 0});
    for (size_t i = first; drive->corner_count > 0 && i <= last; i++) {
        const double end = i < last ? drive->corners[i] : duration;
        const size_t steps = drive->changes(drive, start, end) ? 2 + TIMES / (last - first + 1) : 1;
        for (size_t k = 0; end > start && k <= steps; k++)
            QCR_PUSH(pool, *instants, *count,
                     (qcr_instant){start, (end - start) * (double)k / (double)steps});
        start = end;
    }
    return QCR_OK;
}

static qcr_status put_profiles(const qcr_model *model, qcr_point *point)
{
    QCR_SCRATCH(scratch);
    const qcr_drive *drive = model->network.drive;
    qcr_instant *instants = NULL;
    size_t count = 0;
    double *times;
    double *profiles;
    QCR_TRY(
        list_instants(&scratch, drive, fmax(model->settings.run.duration, 0), &instants, &count));
    QCR_TRY(qcr_point_put_array(point, "time", QCR_EXACT, count, &times));
    QCR_TRY(qcr_point_put_array(point, "profiles", QCR_EXACT, count * drive->profiles, &profiles));
    for (size_t i = 0; i < count; i++) {
        times[i] = instants[i].origin + instants[i].offset;
        drive->evaluate(drive, 0, instants[i], 0, drive->profiles, profiles + i * drive->profiles);
    }
    return QCR_OK;
}

qcr_status qcr_network_arrays(const qcr_scenario *scenario, size_t point, qcr_result **result)
{
    QCR_WORK((qcr_work){.threads = 1});
    QCR_SCRATCH(scratch);
    qcr_scenario *captured;
    qcr_model model;
    qcr_result *draft;
    *result = NULL;
    QCR_TRY(qcr_sweep_check_point(scenario, point));
    QCR_TRY(qcr_scenario_snapshot(&scratch, scenario, &captured));
    QCR_TRY(qcr_result_alloc(&scratch, 1, &draft));
    QCR_TRY(qcr_model_init(&scratch, captured, point - 1, NULL, false, &model, draft->points));

    QCR_TRY(put_states(&model, draft->points));
    QCR_TRY(put_jumps(&model.network, draft->points));
    QCR_TRY(put_profiles(&model, draft->points));
    return qcr_result_take(draft, result);
}
