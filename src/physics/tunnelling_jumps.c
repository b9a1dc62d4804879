/* An electron crosses a junction, and may move the circuit to another level as it does. It gains
 * ±eV from the bias, and what the circuit and the charging energy give up (sections II A and III A
 * of the paper). Jumps that gain the same energy share a profile. */
#include "physics/device_builder.h"

enum { TUNNELLING_KINDS = QCR_ABSORBING - QCR_ELASTIC + 1 };

/* The changes of level that differ in energy are numbered. The number 0 is staying put. */
static size_t move_count(const qcr_circuit *circuit)
{
    const size_t distances = 2 * (size_t)circuit->tunnelling.order + 1;
    return 1 + distances * (circuit->is_harmonic ? 1 : circuit->levels);
}

static size_t move_of(const qcr_circuit *circuit, int from, int to)
{
    const int order = circuit->tunnelling.order;
    const size_t row = circuit->is_harmonic ? 0 : from;
    return from == to ? 0 : 1 + row * (2 * order + 1) + (to - from + order);
}

static int most_quanta(const qcr_circuit *circuit)
{
    return circuit->tunnelling.order + circuit->sublevels;
}

qcr_status qcr_tunnelling_prepare(qcr_pool *scratch, qcr_device_builder *self)
{
    const qcr_circuit *circuit = &self->device->circuit;
    const size_t passages = self->refrigerator->passage_count;
    const double charge_steps = self->charges > 1 ? self->charges - 1 : 1;
    const double least_jumps =
        self->levels * charge_steps * (double)passages * (circuit->tunnelling.order + 1);
    QCR_TRY(qcr_check_jump_count(self->levels * charge_steps, least_jumps));
    QCR_NEW(scratch, self->profile_numbers, self->charges * passages * move_count(circuit));
    QCR_NEW(scratch, self->channel_numbers,
            (2 * (size_t)most_quanta(circuit) + 1) * TUNNELLING_KINDS * passages);
    return QCR_OK;
}

static qcr_status find_profile(const qcr_device_builder *self, int charge, int passage, int from,
                               int to, uint32_t *profile)
{
    const qcr_refrigerator *refrigerator = self->refrigerator;
    const qcr_circuit *circuit = &self->device->circuit;
    const qcr_passage *way = &refrigerator->passages[passage];
    const size_t row =
        (size_t)(charge - self->device->extent.lowest_charge) * refrigerator->passage_count +
        passage;
    uint32_t *number =
        &self->profile_numbers[row * move_count(circuit) + move_of(circuit, from, to)];
    if (*number == 0) {
        qcr_bias *bias = self->device->bias;
        const qcr_gain gain = {.polarity = way->polarity,
                               .offset = qcr_circuit_released(circuit, from, to) -
                                         qcr_passage_cost(refrigerator, way, charge),
                               .lever = -way->charge * refrigerator->lever};
        *number = (uint32_t)bias->drive.profiles;
        QCR_PUSH(self->pool, bias->gains, bias->drive.profiles, gain);
    }
    *profile = *number;
    return QCR_OK;
}

/* `exchanged` counts the quanta of the resonator and of a qubit behind it together. */
static qcr_status find_channel(const qcr_device_builder *self, int passage, int from, int to,
                               uint32_t *channel)
{
    const qcr_circuit *circuit = &self->device->circuit;
    const int sublevels = circuit->sublevels;
    const int quanta = (to / sublevels + to % sublevels) - (from / sublevels + from % sublevels);
    unsigned kind = QCR_ELASTIC;
    if (from != to)
        kind = qcr_circuit_descends(circuit, from, to) ? QCR_ABSORBING : QCR_EMITTING;
    const size_t row =
        (size_t)(quanta + most_quanta(circuit)) * TUNNELLING_KINDS + (kind - QCR_ELASTIC);
    uint32_t *number = &self->channel_numbers[row * self->refrigerator->passage_count + passage];
    if (*number == 0) {
        qcr_network *network = &self->device->network;
        const qcr_passage *way = &self->refrigerator->passages[passage];
        *number = (uint32_t)network->channel_count;
        QCR_PUSH(
            self->pool, network->channels, network->channel_count,
            (qcr_channel){.kind = kind,
                          .place = way->junction,
                          .steps = {[QCR_ELECTRONS] = way->electrons, [QCR_EXCHANGED] = quanta}});
    }
    *channel = *number;
    return QCR_OK;
}

qcr_status qcr_tunnelling_add(const qcr_device_builder *self, int charge, int level)
{
    const qcr_circuit *circuit = &self->device->circuit;
    const int order = circuit->tunnelling.order;
    for (int passage = 0; passage < self->refrigerator->passage_count; passage++) {
        const qcr_passage *way = &self->refrigerator->passages[passage];
        for (int to = level - order; to <= level + order; to++) {
            qcr_jump jump = {.from = qcr_state_number(self, charge, level),
                             .to = qcr_state_number(self, charge + way->charge, to),
                             .rate = qcr_circuit_squared(circuit, level, to) * way->weight};
            if (jump.to == QCR_NOWHERE || jump.rate == 0)
                continue;
            QCR_TRY(find_profile(self, charge, passage, level, to, &jump.profile));
            QCR_TRY(find_channel(self, passage, level, to, &jump.channel));
            QCR_TRY(qcr_network_add(self->pool, &self->device->network, jump));
        }
    }
    return QCR_OK;
}
