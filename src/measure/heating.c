/* The electrons' temperature, and whether a shot has heat enough to change it. */
#include <math.h>
#include <string.h>

#include "master/evolution.h"
#include "measure/shots_setup.h"
#include "model/heat_balance.h"
#include "model/moments.h"

static const double sommerfeld = 71; /* J/(m³ K²): copper's heat capacity, over T */
static const double largest_change = 0.05;
enum { TIME_STEPS = 256 };

typedef struct {
    qcr_setup *setup;
    double furthest; /* the temperature, in K, that a shot's heat would lead to */
} heating;

/* What the electrons have gained beyond their balance. */
typedef struct {
    const qcr_model *model;
    qcr_evolution evolution;
    double *powers;
    double heat, extreme; /* J */
} heat_account;

/* By the midpoint rule, between two times that have no corner between them. */
static qcr_status add_stretch(heat_account *self, double start, double end, int steps)
{
    const qcr_model *model = self->model;
    const size_t states = model->network.state_count;
    const double balanced = qcr_heat_to_remove(&model->settings, model->refrigerator.temperature);
    const double step = (end - start) / steps;
    for (int k = 0; k < steps; k++) {
        const double time = start + (k + 0.5) * step;
        memset(self->powers, 0, states * sizeof *self->powers);
        QCR_TRY(qcr_evolution_advance(&self->evolution, time));
        QCR_TRY(qcr_device_cooling(&model->device, 0, time, self->powers));
        self->heat +=
            step * (balanced - qcr_moments_of(self->powers, self->evolution.vector, states).mean);
        if (fabs(self->heat) > fabs(self->extreme))
            self->extreme = self->heat;
    }
    return QCR_OK;
}

static qcr_status follow_heat(qcr_pool *pool, void *context, size_t part)
{
    (void)pool, (void)part;
    QCR_SCRATCH(scratch);
    heating *self = context;
    const qcr_model *model = self->setup->model;
    const qcr_drive *drive = model->network.drive;
    const double duration = model->settings.run.duration;
    const size_t first = qcr_drive_corners_passed(drive, 0);
    const size_t last = qcr_drive_corners_passed(drive, duration);
    heat_account account = {.model = model};
    QCR_NEW(&scratch, account.powers, model->network.state_count);
    QCR_TRY(qcr_evolution_init(&scratch,
                               (qcr_equation){.network = &model->network, .tolerance = 1e-4},
                               qcr_model_start(model), 0, &account.evolution));

    double start = 0;
    for (size_t i = first; i <= last; i++) {
        const double end = i < last ? drive->corners[i] : duration;
        if (end > start)
            QCR_TRY(add_stretch(&account, start, end, 1 + TIME_STEPS / (int)(last - first + 1)));
        start = end;
    }
    const double squared = pow(model->refrigerator.temperature, 2) +
                           2 * account.extreme / (sommerfeld * model->settings.heating.volume);
    self->furthest = sqrt(fmax(squared, 0));
    return QCR_OK;
}

static qcr_status report_heating(const void *context, qcr_report *report)
{
    const heating *self = context;
    const double temperature = self->setup->model->refrigerator.temperature;
    QCR_TRY(qcr_point_put_exact(report->point, "electron_temperature", "K", temperature));
    if (fabs(self->furthest - temperature) <= largest_change * temperature)
        return QCR_OK;
    if (isnan(self->furthest))
        return qcr_point_remark(report->point, QCR_WARNING, "shot_heat",
                                "a shot keeps the electrons at %.3g K; the network is too large to "
                                "tell whether its heat would change that",
                                temperature);
    return qcr_point_remark(report->point, QCR_WARNING, "shot_heat",
                            "a shot keeps the electrons at %.3g K, but its heat would take copper "
                            "of this volume to about %.3g K",
                            temperature, self->furthest);
}

qcr_status qcr_measure_heating(qcr_pool *pool, qcr_setup *setup)
{
    const qcr_model *model = setup->model;
    const bool has_shots = model->settings.run.kind == QCR_SHOTS;
    heating *self;
    if (!qcr_has_heating(&model->settings))
        return QCR_OK;
    QCR_NEW(pool, self, 1);
    *self =
        (heating){.setup = setup, .furthest = has_shots ? NAN : model->refrigerator.temperature};
    return qcr_setup_add(
        pool, setup,
        (qcr_measurement){.self = self,
                          .parts = has_shots && qcr_shots_setup_of(setup)->solved.solvable,
                          .solve = follow_heat,
                          .report = report_heating});
}
