/* Shots under a drive that is made up here, so that what they should give is known in closed form.
 */
#include "engine/shot.h"
#include "support/support.h"

enum { PROFILES = 3, BINS = 20 };

/* Over a time of 1, one profile rises as e^(8t) and the other falls as e^(-3t). */
static const double growths[PROFILES] = {0, 8, -3};

static void evaluate(const qcr_drive *drive, double gate, qcr_instant when, size_t first,
                     size_t count, double *values)
{
    (void)drive;
    (void)gate;
    for (size_t p = first; p < first + count && p < PROFILES; p++)
        values[p - first] = exp(growths[p] * (when.origin + when.offset));
}

static void bound(const qcr_drive *drive, double gate, double start, double end, double *low,
                  double *high)
{
    (void)drive;
    (void)gate;
    for (size_t p = 0; p < PROFILES; p++) {
        low[p] = fmin(exp(growths[p] * start), exp(growths[p] * end));
        high[p] = fmax(exp(growths[p] * start), exp(growths[p] * end));
    }
}

static bool changes(const qcr_drive *drive, double start, double end)
{
    (void)drive;
    return end > start;
}

static const qcr_drive drive = {
    .profiles = PROFILES, .evaluate = evaluate, .bound = bound, .changes = changes};

typedef struct {
    qcr_shot shot;
    double events[PROFILES][BINS];
} histogram;

static qcr_status read_tape(qcr_shot *shot)
{
    histogram *self = (histogram *)shot;
    for (size_t i = 0; i < shot->tape.length; i++)
        self->events[shot->tape.jumps[i]][(size_t)fmin(shot->tape.times[i] * BINS, BINS - 1)]++;
    return QCR_OK;
}

/* One state has a jump with each profile, so the events in each bin are a Poisson variate. */
static void check_events(const char *jumps, uint64_t shots, size_t fewest_stretches)
{
    static const qcr_gate gate = {0};
    static const double certain[] = {1};
    qcr_network network = *network_of(jumps);
    qcr_shot_plan plan = {.network = &network, .gate = &gate};
    histogram seen = {.shot.read = read_tape};
    network.drive = &drive;
    for (uint32_t p = 0; p < PROFILES; p++)
        network.jumps[p].profile = p;
    assert_ok(qcr_schedule_cut(&test_pool, &network, &gate, plan.mode, certain, 1, &plan.schedule));
    assert_ok(qcr_shot_plan_init(&test_pool, certain, NULL, &plan));
    assert_true(plan.schedule.hazards && plan.schedule.stretches >= fewest_stretches);

    for (uint64_t number = 0; number < shots; number++)
        assert_ok(qcr_shot_run(&plan, 1, number, &seen.shot));
    for (size_t p = 0; p < PROFILES; p++) {
        const double width = p ? expm1(growths[p] / BINS) / growths[p] : 1.0 / BINS;
        for (size_t b = 0; b < BINS; b++) {
            const double expected =
                (double)shots * network.jumps[p].rate * exp(growths[p] * (double)b / BINS) * width;
            assert_within_errors(seen.events[p][b], expected, sqrt(expected));
        }
    }
}

/* 180 comparisons of five errors: a false alarm once in 10,000. */
TEST(events_follow_their_rates_across_many_stretches)
{
    check_events("from,to,rate\n0,0,0.1\n0,0,0.003\n0,0,1\n", 3000000, 6); /* most have no event */
    check_events("from,to,rate\n0,0,300\n0,0,1\n0,0,500\n", 30000, 30);    /* tapes fill up */
    check_events("from,to,rate\n0,0,0.01\n0,0,4e-4\n0,0,0.02\n", 3000000, 1); /* most are thinned */
}

/* The rare jump has under a 65536th of the leftover, so it gets none of its quanta. */
TEST(what_remains_of_a_changing_leftover_is_settled_in_proportion)
{
    enum { DRAWS = 30000000 };
    qcr_network network = *network_of("from,to,rate\n0,0,1\n0,0,1e-2\n0,0,0.03\n");
    qcr_alias table = {.network = &network};
    qcr_pcg pcg = qcr_pcg_stream(1, 2);
    double hits[PROFILES] = {0};
    double total = 0;
    network.drive = &drive;
    network.jumps[0].profile = network.jumps[1].profile = 1;
    assert_ok(qcr_alias_build(&test_pool, 1, &table));
    assert_int_equal(table.leftover_ends[2], table.leftover_ends[1]);
    for (int i = 0; i < DRAWS; i++)
        hits[qcr_alias_settle(&table, 0, 1, &pcg, NULL).jump % PROFILES]++;
    for (size_t j = 0; j < PROFILES; j++)
        total += qcr_alias_leftover(&table, j);
    for (size_t j = 0; j < PROFILES; j++) {
        const double expected = DRAWS * qcr_alias_leftover(&table, j) / total;
        assert_true(expected > 100);
        assert_within_errors(hits[j], expected, sqrt(expected));
    }
}

RUN_TESTS(CASE(events_follow_their_rates_across_many_stretches),
          CASE(what_remains_of_a_changing_leftover_is_settled_in_proportion))
