#include "scenario/waveform_table.h"
#include "support/support.h"

static qcr_status read_with(const char *text, qcr_waveform_options options, qcr_waveform *waveform)
{
    qcr_sheet sheet;
    bool unlabelled;
    *waveform = (qcr_waveform){0};
    options.unit = QCR_VOLT;
    QCR_TRY(qcr_sheet_open(&test_pool, "pulse.csv", text, &sheet));
    return qcr_waveform_read(&test_pool, &sheet, options, waveform, &unlabelled);
}

static qcr_status read_waveform(const char *text, qcr_waveform *waveform)
{
    return read_with(text, (qcr_waveform_options){0}, waveform);
}

TEST(tables_as_people_save_them)
{
    static const char *const tables[] = {
        "time (ns),bias (uV)\n0,0\n2.5,-180\n",
        "Time [ns]\tBias [µV]\n0\t0\n2.5\t−180",
        "time_ns;bias_mV\n0;0\n2,5;-0,180\n",
        "Scope 3, channel 1\n\n# a comment\ntime/ns,bias in uV,\n0,0,\n,,\n\n# "
        "another\n2.5,-180,\n",
        "\"time\",\"bias\"\n\"ns\",\"uV\"\n\"0\",\"0\"\n\"2,5\",\"-180\"\n",
        "bias (uV),time (ns)\n0,0\n-180,2.5\n",
        "# time (ns)  bias (uV)\n  0  0\n  2.5  -180\n",
        "time,bias\n0,0\n2.5 ns,-180 uV\n",
        "0.0,0.0\n2.5D-09,-1.8E-04\n",
    };
    for (size_t i = 0; i < QCR_LENGTH(tables); i++) {
        qcr_waveform waveform;
        assert_ok(read_waveform(tables[i], &waveform));
        if (waveform.count != 2 || waveform.corners[1].time != 2.5e-9 ||
            waveform.corners[1].value != -180e-6)
            fail_msg("misread: %s", tables[i]);
    }
}

TEST(tables_as_instruments_save_them)
{
    static const struct {
        const char *text;
        qcr_waveform_options options;
    } tables[] = {
        {"time (ns),bias (uV)\n-1.5,0.0\n-0.5,90.0\n0.5,180.0\n"},
        {"time （ns）,bias （uV）\n-,-\n-1.5,0.0\n-0.5,90.0\n0.5,180.0\n"},
        {"E1,E2\n-1.5e-9,0\n-5e-10,9e-5\n5e-10,1.8e-4\n"},
        {"x-axis,1\nsecond,Volt\n-1.5E-09,+0.0E+00\n-5.0E-10,+9.0E-05\n5.0E-10,+1.8E-04\n"},
        {"Model,X1\nPoints,3\nSample Interval,1e-9\n-1.5e-9,0\n-5e-10,9e-5\n5e-10,1.8e-4\n"},
        {"X,CH1,Start,Increment,\nSequence,Volt,-1.5e-9,1e-9\n0,0,\n1,9e-5,\n2,1.8e-4,\n"},
        {"Start: -1.5 ns\nIncrement: 1 ns\nbias (mV)\n0\n0.09\n0.18\n"},
        {"Length,3,,-1.5,0,\nVertical Units,uV,,-0.5,90,\nHorizontal Units,ns,,0.5,180,\n"},
        {"t (ns),v (uV)\n-1.5,0,,gain,100\n-0.5,90\n0.5,180,the top\n"},
        {",time (ns),bias (uV)\n0,-1.5,0\n1,-0.5,90\n2,0.5,180\n"},
        {"date;t (ns);v (uV);who\n01.03.2026;-1,5;0;A. "
         "B.\n01.03.2026;-0,5;90;\n02.03.2026;0,5;180;C\n"},
        {"t (ns),T (K),v (uV)\n-1.5,4,0\n-0.5,4,90\n0.5,4,180\n"},
        {"t (ns),a (V),b (uV)\n-1.5,3,0\n-0.5,3,90\n0.5,3,180\n", {.values.column = "B"}},
        {"t (ns),Channel A\n-1.5,1\n-0.5,1.5\n0.5,2\n",
         {.values = {.scale = "180e-6", .shift = "-180 uV"}}},
        {"0\n0.5\n1\n",
         {.values = {.scale = "180 uV", .shift = "-1.5 ns"}, .sample_rate = "1 GS/s"}},
    };
    for (size_t i = 0; i < QCR_LENGTH(tables); i++) {
        qcr_waveform waveform;
        if (read_with(tables[i].text, tables[i].options, &waveform) != QCR_OK ||
            waveform.count != 3)
            fail_msg("%s: %s", tables[i].text, qcr_last_error());
        for (size_t k = 0; k < waveform.count; k++) {
            assert_near(waveform.corners[k].time, ((double)k - 1.5) * 1e-9, 1e-22);
            assert_near(waveform.corners[k].value, (double)k * 90e-6, 1e-18);
        }
    }
}

TEST(options_that_do_not_fit_a_table_are_refused)
{
    const char *table = "t (ns),v (mV)\n0,0\n1,1\n";
    qcr_waveform waveform;
    assert_refused(read_with(table, (qcr_waveform_options){.values.column = "7"}, &waveform),
                   "no column '7'");
    assert_refused(read_with(table, (qcr_waveform_options){.values.column = "1"}, &waveform),
                   "is the time");
    assert_refused(read_with(table, (qcr_waveform_options){.values.scale = "2 uV"}, &waveform),
                   "already in mV");
    assert_refused(read_with(table, (qcr_waveform_options){.sample_rate = "fast"}, &waveform),
                   "sample_rate");
    assert_refused(attempt(shipped("reset-waveform", "drive.bias={file: pulse.csv, colum: 2}")),
                   "unknown option 'colum'");
}

TEST(a_pulse_outside_the_shot_gets_a_warning)
{
    const qcr_result *late =
        solve(shipped("reset-waveform", "drive.bias={file: pulse.csv, shift: 1 us}"));
    assert_contains(fact(late, "implausible")->text, "outside the shot");
}

TEST(a_network_may_have_an_index_and_remarks)
{
    qcr_jump_list list = {0};
    assert_ok(read_jumps(",from,to,rate,n,why\n0,0,1,5,1,in\n1,1,0,7,,out\n", &list));
    assert_true(list.count == 2 && list.counters == 1 && list.jumps[1].rate == 7);
}

TEST(faults_name_their_line)
{
    qcr_waveform waveform;
    assert_refused(read_waveform("t (ns),v (uV)\n0,0\n2,1\n1,1\n", &waveform),
                   "pulse.csv:4: the time goes backwards");
    assert_refused(read_waveform("t (ns),v (uV)\n0,nan\n", &waveform), "pulse.csv:2");
    assert_refused(read_waveform("t (ns),v (uV)\nnan,0\n1,1\n", &waveform), "pulse.csv:2");
    assert_refused(read_waveform("t (ns),v (uV)\nO.5,0\n1,1\n", &waveform), "pulse.csv:2");
    assert_refused(read_waveform("t (ns),v (uV)\nabout 0,0\n1,1\n", &waveform), "pulse.csv:2");
    assert_refused(read_waveform("t (ns),v (uV)\n0,\n1,0\n2,0\n", &waveform), "pulse.csv:2");
    assert_refused(read_waveform("t (ns),v (uV)\n1-,5-\n1,0\n2,0\n", &waveform), "pulse.csv:2");
    assert_refused(read_waveform("t (ns),v (uV)\n0,0\n1,\n", &waveform), "pulse.csv:3");
    assert_refused(read_waveform("t (ns),v (uV)\n0,0\n2,5,180\n", &waveform), "3 cells");
    assert_refused(read_waveform("t (ns);v (uV)\n0;0\n1,500;180\n", &waveform), "thousands");
    assert_refused(read_waveform("t (ns),v (furlong)\n0,1\n", &waveform), "furlong");
    assert_refused(read_waveform("tag,t,v\n!,9,0\n", &waveform), "are comments");
    assert_refused(read_waveform("t,a,b\n0,1,2\n", &waveform), "2 'a', 3 'b'");
    assert_refused(read_waveform("t (ns),v (uV)\n0,0\n#DIV/0!,1\n2,0\n", &waveform),
                   "pulse.csv:3: t: cannot use '#DIV/0!'");
    assert_refused(read_waveform("t (ns),v (uV)\n#N/A,#N/A\n1,1\n2,0\n", &waveform), "#N/A");
    assert_refused(read_waveform("0 ns 0 uV\n1 ns 5 uV\n", &waveform), "no row of numbers");
    assert_refused(read_waveform("0\n0.5\n1\n", &waveform), "sample_rate");
    assert_refused(read_waveform("only words\n", &waveform), "no row of numbers");
}

TEST(a_step_has_two_sides)
{
    qcr_waveform step;
    double range[2];
    assert_ok(read_waveform("t (s),v (V)\n1,0\n2,4\n2,8\n", &step));
    assert_true(qcr_waveform_at(&step, (qcr_instant){0, 0}) == 0 &&
                qcr_waveform_at(&step, (qcr_instant){1, 0.5}) == 2);
    assert_true(qcr_waveform_at(&step, (qcr_instant){1, 1}) == 4 &&
                qcr_waveform_at(&step, (qcr_instant){2, 0}) == 8);
    qcr_waveform_range(&step, 1.5, 2, range);
    assert_true(range[0] == 2 && range[1] == 4);
}

TEST(jump_tables_are_checked)
{
    qcr_jump_list list = {0};
    assert_ok(read_jumps("To;FROM;Rate (1/ns);Electrons\n-3;7;0,5;\n", &list));
    assert_true(list.jumps->from == 7 && list.jumps->to == -3 && list.jumps->rate == 5e8 &&
                list.jumps->steps[0] == 0);
    assert_string_equal(list.counter_names[0], "electrons");
    const char *const wrong[][2] = {{"from,to,rate\n0,1.5,1\n", "whole"},
                                    {"from,to,rate\n0,1,-1\n", "rate"},
                                    {"from,to\n0,1\n", "'rate'"},
                                    {"from,to,rate (MHz)\n0,1,1\n", "2π"},
                                    {"from,to,rate,n,N\n0,1,1,1,1\n", "twice"}};
    for (size_t i = 0; i < QCR_LENGTH(wrong); i++)
        assert_refused(read_jumps(wrong[i][0], &(qcr_jump_list){0}), wrong[i][1]);
}

RUN_TESTS(CASE(tables_as_people_save_them), CASE(tables_as_instruments_save_them),
          CASE(options_that_do_not_fit_a_table_are_refused),
          CASE(a_pulse_outside_the_shot_gets_a_warning),
          CASE(a_network_may_have_an_index_and_remarks), CASE(faults_name_their_line),
          CASE(a_step_has_two_sides), CASE(jump_tables_are_checked))
