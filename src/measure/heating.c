/* The electrons' temperature. */
#include "base/buffer.h"
#include "measure/measurement.h"

static qcr_status report_heating(const void *context, qcr_report *report)
{
    QCR_BUFFER(others);
    const qcr_balances *balances = &((const qcr_setup *)context)->model->heat_balances;
    QCR_TRY(qcr_point_put_exact(report->point, "electron_temperature", "K", balances->reached));
    if (balances->other_count == 0)
        return QCR_OK;
    for (size_t i = 0; i < balances->other_count; i++)
        qcr_buffer_add_text(&others,
                            qcr_label("%s%.4g K", i ? ", " : "", balances->others[i]).text);
    QCR_TRY(qcr_buffer_check(&others));
    return qcr_point_remark(report->point, QCR_NOTE, "other_temperatures",
                            "the heat balance also holds at %s", others.bytes);
}

qcr_status qcr_measure_heating(qcr_pool *pool, qcr_setup *setup)
{
    if (!qcr_has_heating(&setup->model->settings))
        return QCR_OK;
    return qcr_setup_add(pool, setup, (qcr_measurement){.self = setup, .report = report_heating});
}
