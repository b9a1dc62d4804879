#include "support/support.h"

static qcr_status read_waveform(const char *text, qcr_waveform *waveform)
{
    bool unlabelled;
    *waveform = (qcr_waveform){0};
    return qcr_waveform_read(&test_pool, "pulse.csv", text, QCR_VOLT, NULL, waveform, &unlabelled);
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

TEST(faults_name_their_line)
{
    qcr_waveform waveform;
    assert_refused(read_waveform("t (ns),v (uV)\n0,0\n2,1\n1,1\n", &waveform),
                   "pulse.csv:4: the time goes backwards");
    assert_refused(read_waveform("t (ns),v (uV)\n0,nan\n", &waveform), "pulse.csv:2");
    assert_refused(read_waveform("t (ns),v (uV)\nnan,0\n1,1\n", &waveform), "pulse.csv:2");
    assert_refused(read_waveform("t (ns),v (uV)\nO.5,0\n1,1\n", &waveform), "pulse.csv:2");
    assert_refused(read_waveform("t (ns),v (uV)\n0,0\n1,\n", &waveform), "pulse.csv:3");
    assert_refused(read_waveform("t (ns),v (uV)\n0,0\n2,5,180\n", &waveform), "3 cells");
    assert_refused(read_waveform("t (ns);v (uV)\n0;0\n1,500;180\n", &waveform), "thousands");
    assert_refused(read_waveform("t (ns),v (furlong)\n0,1\n", &waveform), "furlong");
    assert_refused(read_waveform("t,a,b\n0,1,2\n", &waveform), "3 columns");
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
    assert_ok(qcr_jump_list_read(&test_pool, "j.csv", "To;FROM;Rate (1/ns);Electrons\n-3;7;0,5;\n",
                                 &list));
    assert_true(list.jumps->from == 7 && list.jumps->to == -3 && list.jumps->rate == 5e8 &&
                list.jumps->steps[0] == 0);
    assert_string_equal(list.counter_names[0], "electrons");
    const char *const wrong[][2] = {{"from,to,rate\n0,1.5,1\n", "whole"},
                                    {"from,to,rate\n0,1,-1\n", "rate"},
                                    {"from,to\n0,1\n", "'rate'"},
                                    {"from,to,rate (MHz)\n0,1,1\n", "2π"},
                                    {"from,to,rate,n,N\n0,1,1,1,1\n", "twice"}};
    for (size_t i = 0; i < QCR_LENGTH(wrong); i++)
        assert_refused(qcr_jump_list_read(&test_pool, "j.csv", wrong[i][0], &(qcr_jump_list){0}),
                       wrong[i][1]);
}

RUN_TESTS(CASE(tables_as_people_save_them), CASE(faults_name_their_line),
          CASE(a_step_has_two_sides), CASE(jump_tables_are_checked))
