/* load - cooling power = Σ volume (T⁵ - T_bath⁵): Giazotto and others, Rev. Mod. Phys. 78, 217.
 * The cooling power at each trial temperature is that of the device's own steady state. */
#include "model/heat_balance.h"

#include <math.h>

#include "base/balance.h"
#include "base/buffer.h"
#include "model/extent.h"
#include "model/moments.h"
#include "qcrsim/constants.h"

static const double hottest = 300; /* K */

double qcr_heat_to_remove(const qcr_settings *settings, double temperature)
{
    const double coupling = settings->heating.electron_phonon * settings->heating.volume;
    return settings->heating.load -
           coupling * (pow(temperature, 5) - pow(settings->refrigerator.temperature, 5));
}

static qcr_status steady_cooling(const qcr_model *trial, double *cooling)
{
    QCR_SCRATCH(scratch);
    qcr_extent extent;
    qcr_device device;
    double *probabilities;
    double *powers;
    QCR_TRY(qcr_extent_at_start(trial, &extent));
    QCR_TRY(qcr_device_build(&scratch, &trial->settings, &trial->refrigerator, extent, &device));
    QCR_NEW(&scratch, probabilities, device.network.state_count);
    QCR_NEW(&scratch, powers, device.network.state_count);
    QCR_TRY(qcr_resting_state(&device, 0, probabilities));
    QCR_TRY(qcr_device_cooling(&device, 0, 0, powers));
    *cooling = qcr_moments_of(powers, probabilities, device.network.state_count).mean;
    return QCR_OK;
}

static qcr_status net_heating(void *resting, double temperature, double *heating)
{
    QCR_SCRATCH(scratch);
    qcr_tunnel_cache cache = {.is_for_few_energies = true};
    qcr_model trial = {.settings = *(const qcr_settings *)resting};
    double cooling = NAN;
    qcr_status status =
        qcr_refrigerator_init(&scratch, &cache, &trial.settings, temperature, &trial.refrigerator);
    if (status == QCR_OK)
        status = steady_cooling(&trial, &cooling);
    qcr_pool_release(&cache.pool);
    *heating = qcr_heat_to_remove(&trial.settings, temperature) - cooling;
    return status;
}

static qcr_status warn_of_others(const qcr_balances *balances, qcr_point *facts)
{
    QCR_BUFFER(others);
    for (size_t i = 0; i < balances->other_count; i++)
        qcr_buffer_add_text(&others,
                            qcr_label("%s%.4g K", i ? ", " : "", balances->others[i]).text);
    QCR_TRY(qcr_buffer_check(&others));
    return qcr_point_remark(facts, QCR_WARNING, "heat_balance",
                            "the heat balance has several solutions; these results are for %.4g K, "
                            "which is reached from the bath's temperature, and it also holds at %s",
                            balances->reached, others.bytes);
}

qcr_status qcr_heat_balance(const qcr_settings *settings, qcr_point *facts, double *temperature)
{
    qcr_before_start resting;
    qcr_balances balances;
    qcr_before_start_init(settings, &resting);
    resting.settings.run.kind = QCR_STEADY;
    QCR_TRY(qcr_find_balances(
        (qcr_balance_problem){.surplus = net_heating,
                              .context = &resting.settings,
                              .start = settings->refrigerator.temperature,
                              .least = 1e-3 * settings->refrigerator.gap / QCR_BOLTZMANN,
                              .limit = hottest,
                              .only_reached = !facts},
        &balances));
    if (isnan(balances.reached))
        return QCR_REFUSE(settings, "heating.volume",
                          "the electrons heat to above %.0f K; give them more volume or less load",
                          hottest);
    *temperature = balances.reached;
    return balances.other_count ? warn_of_others(&balances, facts) : QCR_OK;
}
