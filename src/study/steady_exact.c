/* With a noisy gate there are three cases. The network that includes the gate is solved if it is
 * small enough. If not, and the noise is slow, the device follows it through its steady states, and
 * their average is exact up to the lag. Otherwise nothing is known. */
#include "study/steady_exact.h"

#include <math.h>

#include "base/work.h"
#include "network/derive.h"

static const double largest_lag = 0.01;
enum { GATES_TIMED = 12 };

static void add_flows(const qcr_network *network, const double *probabilities, double weight,
                      double *flows)
{
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        const qcr_channel *channel = qcr_jump_channel(network, jump);
        const double flux = weight * probabilities[jump->from] * jump->rate;
        double *flow = flows + (size_t)channel->kind * QCR_FLOW_WIDTH;
        flow[0] += flux;
        for (size_t c = 0; c < network->counters; c++)
            flow[1 + c] += flux * channel->steps[c];
    }
}

static qcr_status solve_whole(qcr_pool *pool, qcr_steady_exact *self)
{
    QCR_TRY(qcr_steady_init(pool, &self->solved.layered.network, &self->steady));
    add_flows(self->steady.network, self->steady.probabilities, 1, self->averages.flows);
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
        add_flows(&frozen, probabilities, weight, self->averages.flows);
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
    *self = (qcr_steady_exact){0};
    QCR_TRY(qcr_network_freeze(pool, &model->network, 0, 0, &self->frozen));
    QCR_TRY(qcr_model_check_classes(model, &self->frozen));
    QCR_NEW(pool, self->readings, states * QCR_READINGS);
    QCR_TRY(qcr_readings_fill(model, &self->frozen, 0, 0, self->readings));
    QCR_TRY(qcr_model_solved_network(pool, model, &self->frozen, &self->solved));
    if (self->solved.solvable)
        QCR_TRY(solve_whole(pool, self));
    if (qcr_model_gate_moves(model))
        QCR_TRY(average_over_gate(pool, model, self));
    if (self->probabilities) {
        qcr_readings_average(self->readings, self->probabilities, states, self->averages.readings);
    } else {
        self->unknown = "the network is too large for the master equation";
        self->averages.flows[0] = NAN;
    }
    return QCR_OK;
}

double qcr_event_rate(const qcr_averages *averages)
{
    double rate = 0;
    for (size_t kind = 0; kind < QCR_IDLE; kind++)
        rate += averages->flows[kind * QCR_FLOW_WIDTH];
    return rate;
}

qcr_status qcr_steady_exact_noise(const qcr_steady_exact *self, const qcr_definition *observable,
                                  double *noise)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = self->steady.network;
    qcr_averages gradient;
    double *per_state;
    double *per_channel;
    QCR_NEW(&scratch, per_state, network->state_count);
    QCR_NEW(&scratch, per_channel, network->channel_count);
    qcr_observable_gradient(observable, &self->averages, &gradient);
    for (size_t s = 0; s < network->state_count; s++)
        per_state[s] = qcr_readings_along(
            &gradient, self->readings + qcr_layered_base(&self->solved.layered, s) * QCR_READINGS);
    for (size_t c = 0; c < network->channel_count; c++) {
        const double *slopes = gradient.flows + (size_t)network->channels[c].kind * QCR_FLOW_WIDTH;
        per_channel[c] = slopes[0];
        for (size_t k = 0; k < network->counters; k++)
            per_channel[c] += slopes[1 + k] * network->channels[c].steps[k];
    }
    QCR_TRY(qcr_steady_variance_rate(&self->steady, per_state,
                                     observable->form == QCR_FLOW ? per_channel : NULL, noise));
    *noise = sqrt(*noise);
    return QCR_OK;
}
