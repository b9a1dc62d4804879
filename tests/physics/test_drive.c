#include "base/pcg.h"
#include "model/build.h"
#include "support/support.h"

/* Thinning is exact only if no rate ever leaves its bounds. */
static void check_bounds(qcr_scenario *scenario)
{
    qcr_model *model = qcr_pool_alloc(&test_pool, 1, sizeof *model);
    qcr_point facts = {0};
    qcr_pcg pcg = qcr_pcg_stream(1, 1);
    assert_ok(qcr_model_init(&test_pool, scenario, 0, NULL, false, model, &facts));
    qcr_point_clear(&facts);
    const qcr_drive *drive = model->network.drive;
    double *low = numbers(drive->profiles);
    double *high = numbers(drive->profiles);
    double *values = numbers(drive->profiles);
    for (int stretch = 0; stretch < 60; stretch++) {
        const double start = 4e-9 * qcr_pcg_uniform(&pcg);
        const double length = 4e-9 * pow(1e-3, qcr_pcg_uniform(&pcg));
        drive->bound(drive, 0, start, start + length, low, high);
        for (int k = 0; k < 20; k++) {
            drive->evaluate(drive, 0, (qcr_instant){start, length * qcr_pcg_uniform(&pcg)}, 0,
                            drive->profiles, values);
            for (size_t p = 0; p < drive->profiles; p++)
                assert_true(values[p] >= low[p] && values[p] <= high[p]);
        }
    }
}

#define RAMPS                                                                                    \
    "run.duration=4 ns; drive.bias=[[0 ns, -50 uV], [2 ns, 230 uV], [2 ns, 190 uV], [4 ns, 210 " \
    "uV]];"
#define ENVELOPE "drive.ac_frequency=2 GHz; drive.ac_index=[[0 ns, -1], [3 ns, 6]]"

TEST(island_rates_stay_within_their_bounds)
{
    check_bounds(shipped("reset-dc", RAMPS ENVELOPE));
}

TEST(dot_rates_stay_within_their_bounds_across_the_peak)
{
    check_bounds(shipped("maser-turn-on", RAMPS "refrigerator.dynes=1e-3"));
    check_bounds(shipped("maser-turn-on", RAMPS
                         "refrigerator.dynes=1e-2; refrigerator.temperature=0.2 K;" ENVELOPE));
}

RUN_TESTS(CASE(island_rates_stay_within_their_bounds),
          CASE(dot_rates_stay_within_their_bounds_across_the_peak))
