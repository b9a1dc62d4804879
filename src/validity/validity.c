#include "validity/validity.h"

#include <math.h>

#include "validity/conditions.h"

/* A value without bound is given as this, since JSON has no infinity. */
static const double unbounded = 1e99;

static const struct {
    const char *name;
    qcr_condition *evaluate;
    double limit;
    const char *harm, *remedy;
} conditions[] = {
    {"top_level", qcr_top_level, 0.008,
     "the transmon's highest level holds that much, so populations and rates miss the levels above",
     "give it more `levels`, or leave that key out; if its well holds no more, heat it less"},
    {"secular", qcr_secular, 0.16,
     "a dressed state decays at that share of its splitting from another, so the rates between "
     "dressed states overstate a reset",
     "damp the resonator less, or couple or detune the qubit more"},
    {"rotating_wave", qcr_rotating_wave, 0.05,
     "the qubit is so far from its resonator that its rate through the resonator is wrong",
     "multiply that rate by (2 f_qubit/(f_qubit + f_resonator))², or scale `coupling` by its root"},
    {"weak_coupling", qcr_weak_coupling, 0.1,
     "the coupling is that share of a frequency, and the counter-rotating terms that are left out "
     "shift the dressed levels",
     "give the true levels and elements as `kind: listed`"},
    {"labels", qcr_label_mixing, 0.25,
     "the dressed qubit is that much photon, so excited_population and photons_mean, which go by "
     "its label, mean little apart",
     "use their sum, which holds"},
    {"weak_damping", qcr_weak_damping, 0.15,
     "the damping rate is that share of 2πf, so the circuit's levels are too broad for rates "
     "between them",
     "raise the tunnel resistance, or couple the circuit more weakly"},
    {"branches", qcr_branches, 1,
     "gain and loss balance at that many photon numbers, and the results are for the branch "
     "reached from the initial state",
     "try another initial.level to find the others"},
    {"fast_ac", qcr_fast_ac, 0.3,
     "the circuit's rates are that share of 2π × ac_frequency, so it follows each period, and "
     "populations from the averaged rates are wrong",
     "give so slow a drive as a waveform of the bias"},
    {"detuned_ac", qcr_detuned_ac, 0.05,
     "through one junction the ac voltage would drive that many photons coherently, which the "
     "populations leave out",
     "move ac_frequency and its multiples away from the circuit's frequency"},
    {"slow_bias", qcr_slow_bias, 0.7,
     "the bias swings so fast that hf is that many widths of the gap's edge, so rates that follow "
     "it miss the photon-assisted tunnelling",
     "give a steady swing as ac_frequency and ac_amplitude, and smooth noise with "
     "drive.time_constant"},
    {"cold_leads", qcr_cold_leads, 0.013,
     "at the leads' temperature a BCS gap is that share below its cold value, so currents and "
     "rates come out too low",
     "give as `gap` the one at that temperature; if it is that already, the results hold"},
    {"opaque_junction", qcr_opaque_junction, 1,
     "in a junction of 1 µm² the Andreev current, which is left out, would be that many times the "
     "Dynes leakage, so sub-gap rates are too low",
     "take `dynes` from the measured sub-gap current, which includes it"},
    {"sequential_tunnelling", qcr_sequential_tunnelling, 4,
     "the junctions are too transparent for tunnelling to first order, which overstates the "
     "Coulomb blockade",
     "keep them above R_K where E_N exceeds kT, or bracket the result with `charging_energy: 0`"},
    {"narrow_dot", qcr_narrow_dot, 0.1,
     "γ_L is that share of the gap, so the Andreev processes that are left out add to the rates",
     "lower tunnel_coupling"},
    {"shot_heat", qcr_shot_heat, 0.05,
     "a shot keeps the electrons at one temperature, and in copper of this volume its heat would "
     "change that by this share, and the rates with it",
     "shorten the shot, or bracket the result with runs at both temperatures"},
    {"heat_balance", qcr_heat_balance_solutions, 1,
     "the heat balance has that many solutions, and the results are for the one that is reached "
     "from the bath's temperature",
     "to see another, remove `heating` and give its temperature, which a note lists"},
};

static qcr_short_text path_of(const char *name, const char *part)
{
    return qcr_label("validity/%.60s/%s", name, part);
}

static qcr_status put(qcr_point *point, const char *name, const char *part, double value)
{
    return qcr_point_add_fact(
        point, (qcr_fact){.role = QCR_VALIDITY, .name = path_of(name, part).text, .value = value});
}

qcr_status qcr_validity_report(const qcr_model *model, const double *probabilities,
                               qcr_point *point)
{
    QCR_SCRATCH(scratch);
    qcr_survey survey;
    if (!model->settings.refrigerator.kind)
        return QCR_OK;
    QCR_TRY(qcr_survey_init(&scratch, model, probabilities, &survey));
    for (size_t i = 0; i < QCR_LENGTH(conditions); i++) {
        const char *name = conditions[i].name;
        double value = NAN;
        QCR_TRY(conditions[i].evaluate(&survey, &value));
        if (isnan(value))
            continue;
        value = fmin(value, unbounded);
        QCR_TRY(put(point, name, "value", value));
        QCR_TRY(put(point, name, "limit", conditions[i].limit));
        if (value > conditions[i].limit)
            QCR_TRY(qcr_point_remark(
                point, QCR_WARNING, name, "%s is %.3g, past the model's limit of %g: %s; %s", name,
                value, conditions[i].limit, conditions[i].harm, conditions[i].remedy));
    }
    return QCR_OK;
}

const qcr_fact *qcr_validity_value(const qcr_point *point, const char *name)
{
    return qcr_point_find_fact(point, path_of(name, "value").text);
}

const char *qcr_validity_broken(const qcr_point *point, size_t index)
{
    for (size_t i = 0; i < QCR_LENGTH(conditions); i++) {
        const qcr_fact *fact = qcr_validity_value(point, conditions[i].name);
        if (fact && fact->value > conditions[i].limit && index-- == 0)
            return conditions[i].name;
    }
    return NULL;
}
