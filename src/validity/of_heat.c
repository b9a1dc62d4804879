/* The conditions on the electrons' one temperature. */
#include <math.h>
#include <string.h>

#include "master/evolution.h"
#include "model/heat_balance.h"
#include "model/moments.h"
#include "validity/conditions.h"

static const double sommerfeld = 71; /* J/(m³ K²): copper's heat capacity, over T */
enum { TIME_STEPS = 256 };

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

/* The share by which the heat of a shot would change the temperature. */
qcr_status qcr_shot_heat(const qcr_survey *survey, double *value)
{
    QCR_SCRATCH(scratch);
    const qcr_model *model = survey->model;
    if (!qcr_has_heating(survey->settings) || survey->settings->run.kind != QCR_SHOTS)
        return QCR_OK;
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
    const double temperature = model->refrigerator.temperature;
    const double squared = temperature * temperature +
                           2 * account.extreme / (sommerfeld * model->settings.heating.volume);
    *value = account.extreme == 0 ? 0 : fabs(sqrt(fmax(squared, 0)) / temperature - 1);
    return QCR_OK;
}

qcr_status qcr_heat_balance_solutions(const qcr_survey *survey, double *value)
{
    if (qcr_has_heating(survey->settings))
        *value = 1 + (double)survey->model->heat_balances.other_count;
    return QCR_OK;
}
