/* The conditions on how fast the drive changes. The model averages its rates over an ac drive, and
 * lets them follow a waveform; between those two limits neither is right. */
#include <math.h>

#include "physics/sidebands.h"
#include "qcrsim/constants.h"
#include "validity/conditions.h"

static double index_at(const qcr_survey *survey, double time)
{
    return qcr_waveform_at(&survey->settings->drive.ac_index, (qcr_instant){time, 0});
}

qcr_status qcr_fast_ac(const qcr_survey *survey, double *value)
{
    const double angular = 2 * M_PI * survey->settings->drive.ac_frequency;
    for (size_t i = 0; i < survey->transition_count; i++) {
        const qcr_transition *own = &survey->transitions[i];
        if (index_at(survey, own->time) != 0)
            *value = fmax(*value, (own->down + own->up) / angular);
    }
    return QCR_OK;
}

/* The amplitude, in electrons per second, of the current through one junction at a multiple of the
 * ac frequency (Tucker and Feldman, Rev. Mod. Phys. 57, 1055). */
static double harmonic_current(const qcr_survey *survey, double time, int multiple)
{
    const qcr_refrigerator *junction = &survey->model->refrigerator;
    const double index = index_at(survey, time);
    const double bias = QCR_ELEMENTARY_CHARGE *
                        qcr_waveform_at(&survey->settings->drive.bias, (qcr_instant){time, 0});
    qcr_sidebands sidebands;
    qcr_sidebands_init(&sidebands, QCR_PLANCK * survey->settings->drive.ac_frequency, index);
    double current = 0;
    for (int n = -sidebands.reach; n + multiple <= sidebands.reach; n++) {
        const double weight = jn(n, index) * jn(n + multiple, index);
        for (int side = 0; side <= 1; side++) {
            const double energy = bias + (n + side * multiple) * sidebands.quantum;
            current +=
                weight * (junction->rate(junction, energy) - junction->rate(junction, -energy));
        }
    }
    return current;
}

/* That current drives a damped oscillator. The two multiples next to the circuit's frequency are
 * tried, and the ac frequency itself. */
qcr_status qcr_detuned_ac(const qcr_survey *survey, double *value)
{
    const double frequency = survey->settings->drive.ac_frequency;
    for (size_t i = 0; i < survey->transition_count; i++) {
        const qcr_transition *own = &survey->transitions[i];
        if (index_at(survey, own->time) == 0)
            continue;
        const double below = fmin(floor(fabs(own->frequency) / frequency), 2 * QCR_MAX_SIDEBANDS);
        const double multiples[] = {1, fmax(below, 1), below + 1};
        for (size_t k = 0; k < QCR_LENGTH(multiples); k++) {
            const double current = harmonic_current(survey, own->time, (int)multiples[k]);
            const double detuning = 2 * M_PI * (multiples[k] * frequency - own->frequency);
            const double width = hypot(own->down - own->up, 2 * detuning);
            *value = fmax(*value, own->squared * pow(current / width, 2));
        }
    }
    return QCR_OK;
}

/* The change of a bias, in V, that changes an elastic or a one-photon rate markedly. */
static double edge_width(const qcr_survey *survey, double bias)
{
    const qcr_refrigerator *junction = &survey->model->refrigerator;
    const double photon = fmax(survey->settings->symbols.photon, 0);
    double width = INFINITY;
    for (int photons = -1; photons <= 1; photons++)
        width = fmin(width, junction->energy_scale(junction, QCR_ELEMENTARY_CHARGE * fabs(bias) +
                                                                 photons * photon));
    return fmax(width, junction->lead.dynes * junction->gap) / QCR_ELEMENTARY_CHARGE;
}

/* The bias turns where it goes back by more than the width of the edge. From one turn to the next
 * but one is a period. A pulse has one turn, and so no period. */
qcr_status qcr_slow_bias(const qcr_survey *survey, double *value)
{
    const qcr_waveform *bias = &survey->settings->drive.bias;
    if (survey->settings->run.kind != QCR_SHOTS || bias->count == 1)
        return QCR_OK;
    qcr_corner turns[2] = {{.time = NAN}, {.time = NAN}}; /* the last, and the one before */
    qcr_corner furthest = {.value = qcr_waveform_before(bias, 0)};
    double direction = 0;
    *value = 0;
    for (size_t i = 0; i < bias->count && furthest.time <= survey->settings->run.duration; i++) {
        const qcr_corner here = {bias->corners[i].time,
                                 bias->filtered ? bias->filtered[i] : bias->corners[i].value};
        const double change = here.value - furthest.value;
        const double width =
            fmin(edge_width(survey, here.value), edge_width(survey, furthest.value));
        if (here.time < 0 || (change * direction <= 0 && fabs(change) <= width))
            continue;
        if (change * direction < 0) {
            const double period = furthest.time - turns[1].time;
            if (period > 0)
                *value = fmax(*value, QCR_PLANCK / (period * QCR_ELEMENTARY_CHARGE * width));
            turns[1] = turns[0];
            turns[0] = furthest;
        }
        direction = copysign(1, change);
        furthest = here;
    }
    return QCR_OK;
}
