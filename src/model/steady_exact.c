/* With a noisy gate there are three cases. The network that includes the gate is solved if it is
 * small enough. If not, and the noise is slow, the device follows it through its steady states, and
 * their average is exact up to the lag. Otherwise nothing is known. */
#include "model/steady_exact.h"

#include <math.h>
#include <string.h>

#include "base/work.h"
#include "master/settling.h"
#include "network/derive.h"

static const double largest_lag = 0.01;
enum { GATES_TIMED = 12 };

static void add_flows(const qcr_network *network, const double *probabilities, double weight,
                      qcr_steady_exact *self)
{
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count; jump++)
        self->kind_rates[qcr_jump_channel(network, jump)->kind] +=
            weight * probabilities[jump->from] * jump->rate;
    for (size_t i = 0; i < self->observables->count; i++) {
        const qcr_definition *observable = &self->observables->list[i];
        for (size_t j = 0; observable->form == QCR_FLOW && j < network->jump_count; j++) {
            const qcr_jump *jump = &network->jumps[j];
            const double flow = weight * probabilities[jump->from] * jump->rate *
                                qcr_flow_step(observable, qcr_jump_channel(network, jump));
            self->moments[i].mean += flow;
            self->moments[i].size += fabs(flow);
        }
    }
}

static qcr_status solve_whole(qcr_pool *pool, qcr_steady_exact *self)
{
    QCR_TRY(qcr_steady_init(pool, &self->solved.layered.network, &self->steady));
    add_flows(self->steady.network, self->steady.probabilities, 1, self);
    return qcr_solved_fold(pool, &self->solved, self->steady.probabilities, &self->probabilities);
}

static qcr_status add_gate_value(const qcr_model *model, size_t index, double weight,
                                 qcr_steady_exact *self)
{
    QCR_SCRATCH(scratch);
    const size_t states = model->network.state_count;
    qcr_network frozen;
    double *probabilities;
    QCR_TRY(qcr_stop_check());
    QCR_NEW(&scratch, probabilities, states);
    QCR_TRY(qcr_network_freeze(&scratch, &model->network, qcr_gate_value(&model->gate, index), 0,
                               &frozen));
    QCR_TRY(qcr_steady_probabilities(&frozen, probabilities));
    if (!self->solved.solvable) {
        add_flows(&frozen, probabilities, weight, self);
        for (size_t s = 0; s < states; s++)
            self->probabilities[s] += weight * probabilities[s];
    }
    const int offset = (int)index - model->gate.reach;
    double settling = 0;
    if (weight > 1e-5 && (weight > 0.1 || offset % (2 * model->gate.reach / GATES_TIMED + 1) == 0))
        QCR_TRY(qcr_settling_time(&frozen, model->starts + index * states, probabilities,
                                  QCR_SETTLED, 1e30, &settling));
    self->settling = fmax(self->settling, settling);
    return QCR_OK;
}

/* Under feedback the gate is taken to be at rest, which is where the controller wants it. */
static qcr_status average_over_gate(qcr_pool *pool, const qcr_model *model, qcr_steady_exact *self)
{
    const qcr_gate *gate = &model->gate;
    double *weights;
    QCR_TRY(qcr_gate_weights(pool, gate, &weights));
    if (!self->solved.solvable)
        QCR_NEW(pool, self->probabilities, model->network.state_count);
    for (size_t g = 0; g < qcr_gate_values(gate); g++) {
        const double weight = gate->dither ? g == (size_t)gate->reach : weights[g];
        if (weight > 0)
            QCR_TRY(add_gate_value(model, g, weight, self));
    }
    if (self->solved.solvable)
        return QCR_OK;
    self->lag = self->settling / -log(QCR_SETTLED) / gate->fastest;
    self->unknown =
        gate->dither ? "no master equation describes a controller that remembers its counts"
        : self->lag > largest_lag ? "the noise is too fast to average steady states over, and too "
                                    "finely stepped to solve with the device"
                                  : NULL;
    return QCR_OK;
}

qcr_status qcr_steady_exact_init(qcr_pool *pool, const qcr_model *model, qcr_steady_exact *self)
{
    const size_t states = model->network.state_count;
    *self = (qcr_steady_exact){.observables = &model->observables};
    QCR_TRY(qcr_network_freeze(pool, &model->network, 0, 0, &self->frozen));
    QCR_TRY(qcr_model_check_classes(model, &self->frozen));
    QCR_NEW(pool, self->readings, states * self->observables->quantity_count);
    QCR_TRY(qcr_observables_read(self->observables, model, &self->frozen, 0, 0, self->readings));
    QCR_TRY(qcr_model_solved_network(pool, model, &self->frozen, &self->solved));
    if (self->solved.solvable)
        QCR_TRY(solve_whole(pool, self));
    if (qcr_model_gate_moves(model))
        QCR_TRY(average_over_gate(pool, model, self));
    if (!self->probabilities) {
        self->unknown = "the network is too large for the master equation";
        return QCR_OK;
    }
    for (size_t i = 0; i < self->observables->count; i++) {
        const qcr_definition *observable = &self->observables->list[i];
        if (observable->form != QCR_FLOW)
            self->moments[i] = qcr_moments_of(self->readings + observable->quantity * states,
                                              self->probabilities, states);
    }
    for (size_t kind = QCR_IDLE + 1; kind < QCR_MAX_KINDS; kind++)
        self->event_rate += self->kind_rates[kind];
    return QCR_OK;
}

qcr_exact qcr_steady_exact_value(const qcr_steady_exact *self, size_t i)
{
    if (self->unknown)
        return QCR_NOT_KNOWN;
    qcr_exact exact = qcr_observable_exact(&self->observables->list[i], self->moments[i]);
    exact.error = self->lag * fabs(exact.value);
    exact.approximate = self->lag > 0;
    return exact;
}

qcr_moments qcr_steady_exact_moments(const qcr_steady_exact *self, const char *name)
{
    const qcr_definition *observable = qcr_observables_find(self->observables, name);
    if (observable)
        return self->moments[observable - self->observables->list];
    return (qcr_moments){.mean = NAN, .variance = NAN, .size = NAN};
}

static qcr_status scatter_of_flow(const qcr_steady_exact *self, const qcr_definition *observable,
                                  qcr_scatter *scatter)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = self->steady.network;
    double *per_channel;
    QCR_NEW(&scratch, per_channel, network->channel_count);
    for (size_t c = 0; c < network->channel_count; c++)
        per_channel[c] = observable->scale * qcr_flow_step(observable, &network->channels[c]);
    return qcr_steady_scatter(&self->steady, NULL, per_channel, scatter);
}

static qcr_status scatter_of_moment(const qcr_steady_exact *self, const qcr_definition *observable,
                                    qcr_moments moments, qcr_scatter *scatter)
{
    QCR_SCRATCH(scratch);
    const size_t states = self->steady.network->state_count;
    const double *values = self->readings + observable->quantity * self->frozen.state_count;
    double *influence;

    QCR_NEW(&scratch, influence, states);
    for (size_t s = 0; s < states; s++)
        influence[s] = qcr_observable_influence(observable, moments,
                                                values[qcr_layered_base(&self->solved.layered, s)]);
    return qcr_steady_scatter(&self->steady, influence, NULL, scatter);
}

qcr_status qcr_steady_exact_scatter(const qcr_steady_exact *self, size_t i, qcr_scatter *own,
                                    qcr_scatter *of_mean)
{
    const qcr_definition *observable = &self->observables->list[i];
    const qcr_definition mean = {.form = QCR_MEAN, .scale = 1, .quantity = observable->quantity};
    *of_mean = (qcr_scatter){0};
    if (observable->form == QCR_FLOW)
        return scatter_of_flow(self, observable, own);
    if (observable->form != QCR_MEAN)
        QCR_TRY(scatter_of_moment(self, &mean, self->moments[i], of_mean));
    return scatter_of_moment(self, observable, self->moments[i], own);
}
