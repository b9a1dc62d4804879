/* Laws that every scenario must obey, on random ones. QCRSIM_GENERATED sets how many. */
#include <stdlib.h>

#include "base/buffer.h"
#include "experiment/plan.h"
#include "measure/steady_setup.h"
#include "support/support.h"

static qcr_pcg pcg;

static double between(double low, double high)
{
    return low + (high - low) * qcr_pcg_uniform(&pcg);
}

static double around(double low, double high)
{
    return low * pow(high / low, qcr_pcg_uniform(&pcg));
}

static void set(qcr_scenario *scenario, const char *key, double value, const char *unit)
{
    assert_ok(qcr_scenario_set(scenario, key, qcr_label("%.6g %s", value, unit).text));
}

static void set_text(qcr_scenario *scenario, const char *key, const char *text)
{
    assert_ok(qcr_scenario_set(scenario, key, text));
}

static int cases(void)
{
    const char *wanted = getenv("QCRSIM_GENERATED");
    return wanted ? (int)strtol(wanted, NULL, 10) : 12;
}

/* Goes through every refrigerator with every circuit. */
static qcr_scenario *random_device(int number)
{
    static const char *const circuits[] = {
        "circuit.kind=qubit; circuit.frequency=5 GHz; circuit.m00_squared=0.9; "
        "circuit.m11_squared=0.8; circuit.m01_squared=0.05",
        "circuit.kind=resonator; circuit.frequency=8 GHz",
        "circuit.kind=transmon; circuit.charging_energy=0.3 GHz; circuit.capacitance_ratio=0.5"};
    qcr_scenario *self =
        parsed("refrigerator: {gap: 200 ueV}\ndrive: {bias: 0 V}\n", circuits[number % 3]);
    pcg = qcr_pcg_stream(2, (uint64_t)number);
    set(self, "run.seed", number, "");
    set_text(self, "refrigerator.kind", number % 2 ? "dot" : "island");
    set(self, "refrigerator.dynes", around(1e-6, 0.1), "");
    set(self, "refrigerator.temperature", around(0.03, 0.6), "K");
    set(self, number % 2 ? "refrigerator.tunnel_coupling" : "refrigerator.charging_energy",
        number % 2 ? around(0.1, 3) : around(1, 50), "ueV");
    set(self, number % 2 ? "refrigerator.detuning" : "refrigerator.offset_charge", between(-2, 2),
        number % 2 ? "ueV" : "");
    if (number % 2 == 0)
        set(self, "refrigerator.tunnel_resistance", around(50, 500), "kOhm");
    if (number % 3)
        set(self, number % 3 == 1 ? "circuit.zeta" : "circuit.josephson_energy",
            number % 3 == 1 ? around(0.01, 0.3) : around(5, 30), number % 3 == 1 ? "" : "GHz");
    set(self, "environment.decay_rate", around(3e7, 1e9), "/s");
    return self;
}

static void check_normalised(const qcr_series *distribution)
{
    double sum = 0;
    for (size_t i = 0; i < distribution->length; i++) {
        assert_true(distribution->exact[i] >= 0);
        sum += distribution->exact[i];
    }
    assert_close(sum, 1, 1e-9);
}

static void check_not_disagreeing(const qcr_result *result, int number)
{
    if (qcr_result_outcome(result)->verdict == QCR_DISAGREES)
        fail_msg("case %d disagrees: %s", number, qcr_result_outcome(result)->reason);
}

static void check_equal_currents(const qcr_scenario *scenario)
{
    __attribute__((cleanup(qcr_plan_release))) qcr_plan plan = {0};
    assert_ok(qcr_plan_prepare(scenario, 0, NULL, QCR_TO_SOLVE, &plan));
    const qcr_steady_setup *steady = qcr_steady_setup_of(plan.experiment->setup);
    const qcr_network *network = &steady->exact.frozen;
    double inflow[2] = {0};
    for (const qcr_jump *jump = network->jumps; jump < network->jumps + network->jump_count;
         jump++) {
        const char *junction = qcr_jump_channel(network, jump)->place;
        const int entering =
            qcr_charge(network->states[jump->to]) - qcr_charge(network->states[jump->from]);
        inflow[junction && strcmp(junction, "drain") == 0] +=
            entering * jump->rate * steady->exact.probabilities[jump->from];
    }
    assert_near(inflow[0], -inflow[1], 1e-11 * steady->rough.events);
    assert_near(inflow[0], steady->rough.means[QCR_ELECTRONS], 1e-11 * steady->rough.events);
}

TEST(biased_devices_conserve_charge_and_mirror_under_reversal)
{
    for (int number = 0; number < cases(); number++) {
        qcr_scenario *scenario = random_device(number);
        const double bias = between(20, 260);
        set_text(scenario, "run.events", qcr_label("%.0f", around(1e4, 1e6)).text);
        set(scenario, "environment.temperature", number % 4 ? around(0.02, 0.4) : 0, "K");
        if (number % 5 == 0) {
            set(scenario, "drive.ac_frequency", around(0.5, 5), "GHz");
            set(scenario, "drive.ac_index", between(0, 4), "");
        }
        set(scenario, "drive.bias", -bias, "uV");
        const qcr_result *reversed = solve(scenario);
        set(scenario, "drive.bias", bias, "uV");
        if (number % 7 < 3)
            set(scenario, "run.window", around(0.3, 100) / row(reversed, "event_rate")->exact, "s");
        const qcr_result *result = run(scenario);
        check_normalised(series(result, "photon_distribution"));
        check_normalised(series(result, "charge_distribution"));
        check_equal_currents(scenario);
        assert_close(row(reversed, "current")->exact, -row(result, "current")->exact, 1e-8);
        assert_close(row(reversed, "photons_mean")->exact, row(result, "photons_mean")->exact,
                     1e-8);
        check_not_disagreeing(result, number);
        qcr_pool_release(&test_pool);
    }
}

/* The default initial state is Gibbs's, and is built without the rates. */
TEST(equilibrium_is_the_gibbs_state)
{
    for (int number = 0; number < cases(); number++) {
        __attribute__((cleanup(qcr_plan_release))) qcr_plan plan = {0};
        qcr_scenario *scenario = random_device(number);
        const double temperature = around(0.05, 0.5);
        set(scenario, "refrigerator.temperature", temperature, "K");
        set(scenario, "environment.temperature", temperature, "K");
        assert_ok(qcr_plan_prepare(scenario, 0, NULL, QCR_TO_SOLVE, &plan));
        for (size_t s = 0; s < plan.model.network.state_count; s++)
            assert_near(plan.experiment->setup->counting.start[s], plan.model.starts[s],
                        1e-8 * plan.model.starts[s] + 1e-200);
    }
}

TEST(random_pulses_do_not_disagree)
{
    for (int number = 0; number < cases(); number++) {
        qcr_scenario *scenario = random_device(number);
        set_text(scenario, "run.kind", "shots");
        set_text(scenario, "run.duration", "10 ns");
        set_text(scenario, "run.points", "6");
        set_text(scenario, "run.shots", "3000");
        set_text(scenario, "initial.level",
                 number % 3 != 1 && number % 4 < 2 ? "plus"
                 : number % 5                      ? "1"
                                                   : "thermal");
        const double corners[] = {between(0, 200), between(0.1, 5), between(170, 230),
                                  between(5, 12), between(100, 200)};
        set_text(scenario, "drive.bias",
                 qcr_label("[[0 s, %.4g uV], [%.4g ns, %.4g uV], [%.4g ns, %.4g uV]]", corners[0],
                           corners[1], corners[2], corners[3], corners[4])
                     .text);
        const qcr_result *result = run(scenario);
        check_normalised(series(result, "photon_distribution"));
        check_not_disagreeing(result, number);
        qcr_pool_release(&test_pool);
    }
}

static void check_random_network(int number)
{
    QCR_BUFFER(table);
    pcg = qcr_pcg_stream(3, (uint64_t)number);
    const int states = (int)around(2, 30);
    qcr_buffer_add_text(&table, "from,to,rate,a,b\n");
    for (int j = 0; j < 3 * states; j++) {
        const double row_values[] = {j < states ? (j + 1) % states : floor(between(0, states)),
                                     around(0.03, 30), floor(between(-1, 3)),
                                     floor(between(0, 1.2))};
        qcr_buffer_add_text(&table, qcr_label("%d,%g,%g,%g,%g\n", j % states, row_values[0],
                                              row_values[1], row_values[2], row_values[3])
                                        .text);
    }
    qcr_scenario *scenario = listed(
        table.bytes, number % 2 ? "run.events=3e5; run.window=1 s; timing.span=3 s; timing.bins=8"
                                : "run.kind=shots; run.shots=3000; run.duration=2 s; run.points=4; "
                                  "initial.state=0; counting.distributions=yes");
    set(scenario, "run.seed", number, "");
    const qcr_result *result = run(scenario);
    check_normalised(series(result, "state_distribution"));
    check_not_disagreeing(result, number);
    qcr_pool_release(&test_pool);
}

TEST(random_networks_do_not_disagree)
{
    for (int number = 0; number < cases(); number++)
        check_random_network(number);
}

/* This network has a rarely visited state that counts backwards, and takes over at negative s. */
TEST(a_kink_in_the_scgf_is_no_disagreement)
{
    check_random_network(161);
}

RUN_TESTS(CASE(biased_devices_conserve_charge_and_mirror_under_reversal),
          CASE(equilibrium_is_the_gibbs_state), CASE(random_pulses_do_not_disagree),
          CASE(random_networks_do_not_disagree), CASE(a_kink_in_the_scgf_is_no_disagreement))
