/* Where the model itself is in doubt, whatever is done to solve it. */
#include <math.h>

#include "qcrsim/constants.h"
#include "theory/dot.h"
#include "theory/findings.h"

/* Tunnelling smears the charge states by about (R_K/R_T) E_N/2π², summed over the junctions
 * (Grabert and Devoret, Single Charge Tunneling, chapter 3). That matters only where the blockade
 * does, so it is weighed by E_N/kT up to 2. Two junctions of R_K in full blockade come to 4. */
static const double largest_smearing = 4;

static qcr_status warn_of_tunnelling(const qcr_judge *self)
{
    const qcr_refrigerator_settings *own = &self->model->settings.refrigerator;
    const double conductance =
        QCR_VON_KLITZING / own->source_resistance + QCR_VON_KLITZING / own->drain_resistance;
    const double blockade =
        own->charging_energy / (QCR_BOLTZMANN * self->model->refrigerator.temperature);
    if (own->charging_energy > 0 && conductance * fmin(blockade, 2) > largest_smearing)
        QCR_TRY(qcr_point_remark(
            self->point, QCR_WARNING, "strain",
            "the junctions in parallel have only %.2g R_K, and E_N/kT is %.2g: the model takes "
            "tunnelling to first order, and overstates the Coulomb blockade",
            1 / conductance, blockade));
    if (own->tunnel_coupling > 0.1 * own->gap)
        QCR_TRY(qcr_point_remark(self->point, QCR_WARNING, "strain",
                                 "γ_L is %.2g of the gap: the model leaves out Andreev processes, "
                                 "and needs γ_L small beside the gap",
                                 own->tunnel_coupling / own->gap));
    if (own->kind == QCR_ISLAND && own->charging_energy == 0)
        QCR_TRY(qcr_point_remark(self->point, QCR_NOTE, "no_charge",
                                 "without charging energy nothing ties the two junctions together, "
                                 "so their noise is that of times short beside R_T C_N"));
    return QCR_OK;
}

static qcr_status warn_of_branches(const qcr_judge *self)
{
    const qcr_settings *settings = &self->model->settings;
    const bool pumps = settings->refrigerator.kind == QCR_DOT &&
                       self->model->device.circuit.is_harmonic && settings->circuit.zeta > 0;
    if (!pumps || qcr_stable_branches(&self->at) <= 1)
        return QCR_OK;
    return qcr_point_remark(
        self->point, QCR_WARNING, "branches",
        "gain and loss balance at several photon numbers; these results are for the branch reached "
        "from the initial state, and there may be others (try initial.level)");
}

/* Of each level: its probability, and its fastest rate to other levels, averaged over the charge.
 */
static qcr_status weigh_levels(const qcr_model *model, const double *probabilities, double *weights,
                               double *rates)
{
    QCR_SCRATCH(scratch);
    const qcr_network *network = &model->network;
    const qcr_circuit *circuit = &model->device.circuit;
    const int lowest = model->device.extent.lowest_charge;
    double *of_charge;
    double *low;
    double *high;
    QCR_NEW(&scratch, of_charge, (size_t)(model->device.extent.highest_charge - lowest) + 1);
    QCR_NEW(&scratch, low, network->drive->profiles);
    QCR_NEW(&scratch, high, network->drive->profiles);
    network->drive->bound(network->drive, 0, 0, fmax(model->settings.run.duration, 0), low, high);
    for (size_t s = 0; s < network->state_count; s++) {
        of_charge[qcr_charge(network->states[s]) - lowest] += probabilities[s];
        weights[qcr_circuit_level(circuit, network->states[s])] += probabilities[s];
    }
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        const qcr_state from = network->states[jump->from];
        const int level = qcr_circuit_level(circuit, from);
        if (level != qcr_circuit_level(circuit, network->states[jump->to]))
            rates[level] += of_charge[qcr_charge(from) - lowest] * jump->rate * high[jump->profile];
    }
    return QCR_OK;
}

/* Rates between dressed states leave out their coherences, which is right while these turn faster
 * than they decay. It looks at the first pair, and at every pair that holds a hundredth. */
static qcr_status warn_of_splittings(const qcr_judge *self)
{
    QCR_SCRATCH(scratch);
    const qcr_circuit *circuit = &self->model->device.circuit;
    const bool is_steady = self->exact && self->exact->probabilities;
    double *weights;
    double *rates;
    QCR_NEW(&scratch, weights, circuit->levels);
    QCR_NEW(&scratch, rates, circuit->levels);
    QCR_TRY(weigh_levels(self->model,
                         is_steady ? self->exact->probabilities : qcr_model_start(self->model),
                         weights, rates));
    for (int level = 1; level + circuit->sublevels - 1 < circuit->levels; level++) {
        const int partner =
            level + circuit->sublevels - 1; /* one of the qubit's quanta is a photon */
        if (level % circuit->sublevels == 0 ||
            (level > 1 && weights[level] + weights[partner] < 0.01))
            continue;
        const double splitting =
            2 * M_PI * fabs(circuit->energy[level] - circuit->energy[partner]) / QCR_PLANCK;
        const double rate = fmax(rates[level], rates[partner]);
        if (rate > splitting / 2)
            return qcr_point_remark(
                self->point, QCR_WARNING, "strain",
                "two dressed states are split by 2π × %.3g Hz, and one decays at %.3g /s: the "
                "model's rates need a splitting well above the decay",
                splitting / (2 * M_PI), rate);
    }
    return QCR_OK;
}

qcr_status qcr_warn_of_strain(const qcr_judge *self)
{
    QCR_TRY(warn_of_tunnelling(self));
    QCR_TRY(warn_of_branches(self));
    return qcr_has_coupled_qubit(&self->model->settings) ? warn_of_splittings(self) : QCR_OK;
}
