#include "support/support.h"

static qcr_status parse(const char *text)
{
    qcr_scenario *scenario;
    const qcr_status status = qcr_scenario_parse(text, "s.yaml", &scenario);
    qcr_scenario_free(scenario);
    return status;
}

TEST(syntax_faults_name_file_line_and_key)
{
    assert_refused(
        parse("refrigerator:\n  gap: 1 eV\n  dines: 1\n"),
        "s.yaml:3: unknown key refrigerator.dines; the nearest known one is refrigerator.dynes");
    assert_refused(parse("circuit:\n  decay_rate: 1 /s\n"), "environment.decay_rate");
    assert_refused(parse("run:\n  fidelity: 1\n"), "run.fidelity; the manual's page");
    assert_refused(parse("readout:\n  fidelity: 1\n"), "readout; the manual's page");
    assert_refused(parse("curcuit:\n  kind: qubit\n"), "the nearest known one is circuit");
    assert_refused(parse("run:\n  seed: 1\n  Seed: 2\n"),
                   "s.yaml:3: seed is given twice, first on line 2");
    assert_refused(parse("run:\n\tseed: 1\n"), "s.yaml:2: a tab");
    assert_refused(parse("run: {seed: [1\n"), "not valid YAML");
    assert_refused(parse("run: {seed: [[[[[[[[[[1]]]]]]]]]]}\n"), "nested");
    assert_refused(parse("run: {seed: &a 1, shots: *a}\n"), "alias");
    assert_refused(parse("run: {seed: 1}\n---\nrun: {seed: 2}\n"), "second YAML document");
    assert_refused(parse("sweep:\n  run.seed: {from: 1, to: 2, points: 1e9}\n"), "limit");
    assert_refused(parse(""), "no scenario");
}

TEST(values_are_checked_against_each_other)
{
    static const char *const faults[][3] = {
        {"maser", "refrigerator.gap=null", "refrigerator.gap: it is missing"},
        {"maser", "refrigerator.dynes=-1", "out of range"},
        {"maser", "refrigerator.capacitance=1 fF", "does not go with refrigerator.kind: dot"},
        {"maser", "run.events=1.5", "whole number"},
        {"maser", "run.events=1e30", "out of range"},
        {"maser", "drive.ac_index=1", "needs both"},
        {"maser", "drive.bias=[[0 ns, 0 V], [1 ns, 1 uV]]", "no steady state"},
        {"maser", "initial.charge=2", "0 or 1"},
        {"reset-dc", "initial.level=2", "no level 2; its levels are 0 to 1"},
        {"reset-dc", "drive.bias=[[2 ns, 0 V], [1 ns, 1 uV]]", "backwards"},
        {"reset-dc", "drive.bias=nothing.csv", "scenarios/nothing.csv"},
        {"reset-dc", "run.duration=1000 s; drive.bias=180 uV", "weeks or years"},
        {"ring-down", "initial.level=plus", "needs a qubit"},
        {"two-barriers", "initial.state=9", "state 9"},
        {"two-barriers", "circuit.kind=qubit", "network.jumps"},
    };
    for (size_t i = 0; i < QCR_LENGTH(faults); i++)
        assert_refused(attempt(shipped(faults[i][0], faults[i][1])), faults[i][2]);
}

TEST(alternatives_say_the_same)
{
    const qcr_result *plain =
        solve(shipped("island-qubit", "drive.bias=150 uV; environment.decay_rate=1e6 /s; "
                                      "drive.ac_frequency=2 GHz; drive.ac_index=3"));
    const qcr_result *other = solve(shipped(
        "island-qubit", "drive.total_bias=300 uV; environment.t1=1 us; drive.ac_frequency=2 GHz; "
                        "drive.ac_amplitude=6 GHz; refrigerator.charging_energy=5.34058878 ueV"));
    assert_close(row(other, "excited_population")->exact, row(plain, "excited_population")->exact,
                 1e-8);
    assert_close(row(other, "current")->exact, row(plain, "current")->exact, 1e-8);
}

TEST(implausible_values_are_warned_of)
{
    const qcr_fact *warning = fact(
        solve(shipped("island-qubit",
                      "refrigerator.gap=200 eV; refrigerator.temperature=0.1 K; drive.bias=0 V")),
        "implausible");
    assert_int_equal(warning->role, QCR_WARNING);
    assert_contains(warning->text, "refrigerator.gap");
}

RUN_TESTS(CASE(syntax_faults_name_file_line_and_key), CASE(values_are_checked_against_each_other),
          CASE(alternatives_say_the_same), CASE(implausible_values_are_warned_of))
