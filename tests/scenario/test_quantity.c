#include "support/support.h"

static const qcr_symbols symbols = {8, 2, NAN, 11};

static qcr_status read_as(const char *text, qcr_unit unit, double *value)
{
    return qcr_quantity_read(text, (qcr_quantity_rules){unit, &symbols}, value);
}

static void check_all(qcr_unit unit, double expected, const char *const *texts)
{
    for (double value; *texts; texts++) {
        assert_ok(read_as(*texts, unit, &value));
        if (value != expected)
            fail_msg("'%s' is read as %.17g", *texts, value);
    }
}

#define ALL_MEAN(unit, expected, ...) \
    check_all(unit, expected, (const char *const[]){__VA_ARGS__, NULL})

TEST(every_spelling_gives_the_same_bits)
{
    ALL_MEAN(QCR_VOLT, -180e-6, "-180 uV", "-180uV", "−180 \u00B5V", "–180 \u03BCV", "-0.18 mV",
             "-0,18 mV", "-1.8D-4 V", "-1.8×10^-4 V", "-1.8 x 10^(-4) v", "−1.8·10⁻⁴ eV",
             "-180 UEV", "- 180 uV");
    ALL_MEAN(QCR_OHM, 5e4, "50 kOhm", "50 k\u03A9", "50k\u2126", "50 KOHM", "0.05 MOhm",
             "50_000 ohms");
    ALL_MEAN(QCR_PER_SECOND, 1.2e7, "1.2e7 /s", "12 /us", "12/µs", "0.012 /ns", "1.2e+07 1/s",
             "12 µs⁻¹", "1.2E7 s^-1", "12 / us");
    ALL_MEAN(QCR_PLAIN, 1e-5, "1e-5", "1E-05", "10^-5", "10**-5", "0.001%", ".00001", "1/100000");
    ALL_MEAN(QCR_JOULE, 6, "gap - photon", "0.75 gap", "GAP−Photon", "3*photon", "gap/2 + photon",
             "peak - 5 J");
    ALL_MEAN(QCR_SECOND, 0, "0", "0 ns", "-0.0");
}

TEST(energies_convert)
{
    double value;
    assert_ok(read_as("1 K", QCR_HERTZ, &value));
    assert_close(value, 20.836619123e9, 1e-10);
    assert_ok(read_as("5 GHz + 1 ueV", QCR_VOLT, &value));
    assert_close(value, 21.678338e-6, 1e-7);
}

TEST(the_case_of_a_prefix_matters)
{
    ALL_MEAN(QCR_HERTZ, 5e6, "5 MHz", "5 MHZ");
    ALL_MEAN(QCR_HERTZ, 5e-3, "5 mHz");
    ALL_MEAN(QCR_VOLT, 2e5, "0.2 MeV");
    double value;
    assert_refused(read_as("5 mhz", QCR_HERTZ, &value), "milli or mega");
    assert_refused(read_as("0.2 MEV", QCR_VOLT, &value), "milli or mega");
}

TEST(what_is_wrong_or_ambiguous_is_refused)
{
    double value;
    assert_refused(read_as("12 MHz", QCR_PER_SECOND, &value), "1.2e+07 /s");
    assert_contains(qcr_last_error(), "7.53982e+07 /s");
    assert_refused(read_as("180", QCR_VOLT, &value), "lacks a unit");
    assert_refused(read_as("1,500 uV", QCR_VOLT, &value), "thousands");
    assert_refused(read_as("5 ns", QCR_VOLT, &value), "a voltage");
    assert_refused(read_as("crossover", QCR_VOLT, &value), "no value");
    assert_refused(read_as("1e999", QCR_PLAIN, &value), "range");
    const char *const nonsense[] = {"",    "nan", ".nan", "inf", "0x10", "1 000", "1.5.2",
                                    "1-5", "1e",  "--1",  "1/0", "0/0",  "gap",   "5 +"};
    for (size_t i = 0; i < QCR_LENGTH(nonsense); i++)
        if (read_as(nonsense[i], QCR_PLAIN, &value) != QCR_BAD_INPUT)
            fail_msg("'%s' is read as %g", nonsense[i], value);
}

RUN_TESTS(CASE(every_spelling_gives_the_same_bits), CASE(energies_convert),
          CASE(the_case_of_a_prefix_matters), CASE(what_is_wrong_or_ambiguous_is_refused))
