#include "physics/circuit.h"

static qcr_status complete_nothing(qcr_pool *pool, qcr_settings *settings, qcr_point *report)
{
    (void)pool, (void)report;
    settings->circuit.levels = 1;
    return QCR_OK;
}

static qcr_status init_nothing(qcr_pool *pool, const qcr_settings *settings,
                               qcr_circuit_request request, qcr_circuit *self)
{
    (void)settings, (void)request;
    *self = (qcr_circuit){.levels = 1};
    QCR_NEW(pool, self->energy, 1);
    QCR_TRY(qcr_elements_alloc(pool, 1, 0, &self->tunnelling));
    *qcr_element(self->tunnelling, 0, 0) = 1;
    return QCR_OK;
}

static const qcr_circuit_kind no_circuit = {.complete = complete_nothing, .init = init_nothing};

static const qcr_circuit_kind *const kinds[] = {
    &no_circuit,
    [QCR_QUBIT] = &qcr_qubit,
    [QCR_RESONATOR] = &qcr_resonator,
    [QCR_TRANSMON] = &qcr_transmon,
    [QCR_LISTED] = &qcr_listed_circuit,
};

static const qcr_circuit_kind *kind_of(const qcr_settings *settings)
{
    return qcr_has_coupled_qubit(settings) ? &qcr_coupled_qubit : kinds[settings->circuit.kind];
}

qcr_status qcr_circuit_complete(qcr_pool *pool, qcr_settings *settings, qcr_point *report)
{
    return kind_of(settings)->complete(pool, settings, report);
}

qcr_status qcr_circuit_init(qcr_pool *pool, const qcr_settings *settings,
                            qcr_circuit_request request, qcr_circuit *self)
{
    QCR_TRY(kind_of(settings)->init(pool, settings, request, self));
    if (self->sublevels == 0)
        self->sublevels = 1;
    if (self->line.values)
        return QCR_OK;
    self->line_rate = settings->environment.decay_rate;
    QCR_TRY(qcr_elements_alloc(pool, self->levels, 1, &self->line));
    for (int m = 1; m < self->levels; m++)
        *qcr_element(self->line, m, m - 1) = m;
    return QCR_OK;
}
