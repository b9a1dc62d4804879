/* load - cooling power = Σ volume (T⁵ - T_bath⁵): Giazotto and others, Rev. Mod. Phys. 78, 217.
 * The cooling power at each trial temperature is that of the device's own steady state. */
#include "model/heat_balance.h"

#include <math.h>

#include "base/balance.h"
#include "model/extent.h"
#include "model/moments.h"
#include "network/derive.h"
#include "qcrsim/constants.h"

static const double hottest = 300; /* K */

double qcr_heat_to_remove(const qcr_settings *settings, double temperature)
{
    const double coupling = settings->heating.electron_phonon * settings->heating.volume;
    return settings->heating.load -
           coupling * (pow(temperature, 5) - pow(settings->refrigerator.temperature, 5));
}

static qcr_status find_flows(const qcr_model *trial, const qcr_extent *given, qcr_flows *flows)
{
    QCR_SCRATCH(scratch);
    qcr_extent extent = given ? *given : (qcr_extent){0};
    qcr_device device;
    qcr_network frozen;
    double *probabilities;
    double *powers;
    if (!given)
        QCR_TRY(qcr_extent_at_start(trial, &extent));
    QCR_TRY(qcr_device_build(&scratch, &trial->settings, &trial->refrigerator, extent, &device));
    QCR_NEW(&scratch, probabilities, device.network.state_count);
    QCR_NEW(&scratch, powers, device.network.state_count);
    QCR_TRY(qcr_resting_state(&device, 0, probabilities));
    QCR_TRY(qcr_device_cooling(&device, 0, 0, powers));
    flows->heating = qcr_heat_to_remove(&trial->settings, trial->refrigerator.temperature) -
                     qcr_moments_of(powers, probabilities, device.network.state_count).mean;
    if (!given)
        return QCR_OK;
    QCR_TRY(qcr_network_freeze(&scratch, &device.network, 0, 0, &frozen));
    for (const qcr_jump *jump = frozen.jumps; jump < frozen.jumps + frozen.jump_count; jump++)
        flows->current += QCR_ELEMENTARY_CHARGE * probabilities[jump->from] * jump->rate *
                          qcr_jump_step(&frozen, jump, QCR_ELECTRONS);
    return QCR_OK;
}

qcr_status qcr_steady_flows(const qcr_settings *settings, double temperature,
                            const qcr_extent *extent, qcr_flows *flows)
{
    QCR_SCRATCH(scratch);
    qcr_tunnel_cache cache = {.is_for_few_energies = true};
    qcr_model trial = {.settings = *settings};
    *flows = (qcr_flows){0};
    qcr_status status =
        qcr_refrigerator_init(&scratch, &cache, &trial.settings, temperature, &trial.refrigerator);
    if (status == QCR_OK)
        status = find_flows(&trial, extent, flows);
    qcr_pool_release(&cache.pool);
    return status;
}

static qcr_status net_heating(void *resting, double temperature, double *heating)
{
    qcr_flows flows;
    const qcr_status status = qcr_steady_flows(resting, temperature, NULL, &flows);
    *heating = flows.heating;
    return status;
}

qcr_status qcr_heat_balance(const qcr_settings *settings, bool seeks_others, qcr_balances *balances)
{
    qcr_before_start resting;
    qcr_before_start_init(settings, &resting);
    resting.settings.run.kind = QCR_STEADY;
    QCR_TRY(qcr_find_balances(
        (qcr_balance_problem){.surplus = net_heating,
                              .context = &resting.settings,
                              .start = settings->refrigerator.temperature,
                              .least = 1e-3 * settings->refrigerator.gap / QCR_BOLTZMANN,
                              .limit = hottest,
                              .only_reached = !seeks_others},
        balances));
    if (isnan(balances->reached))
        return QCR_REFUSE(settings, "heating.volume",
                          "the electrons heat to above %.0f K; give them more volume or less load",
                          hottest);
    return QCR_OK;
}
