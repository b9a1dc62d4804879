#include "engine/march.h"
#include "support/support.h"

static qcr_marchers march_through(const qcr_march_table *table, uint32_t *passes)
{
    qcr_marchers lanes;
    assert_ok(qcr_marchers_init(&test_pool, table, &lanes));
    lanes.pcg = qcr_pcg_stream(1, 0);
    qcr_march(table, &lanes, 30000);
    qcr_march_collect(table, &lanes, passes);
    return lanes;
}

/* The jumps of rate 1.4e-5 have no column, and come by the leftover alone. */
TEST(entries_by_landing_count_what_those_by_jump_do)
{
    enum { JUMPS = 6 };
    const qcr_network *network =
        network_of("from,to,rate\n0,0,0.3\n0,1,0.7\n0,2,1.4e-5\n1,0,1\n1,2,1.4e-5\n2,0,1\n");
    qcr_tag tags[JUMPS];
    qcr_alias alias = {.network = network};
    qcr_march_table by_landing;
    for (int j = 0; j < JUMPS; j++)
        tags[j] = (qcr_tag){(int16_t)(j == 1), (int16_t) - (j == 5), 1, (int16_t)(j % 2)};
    assert_ok(qcr_alias_build(&test_pool, 0, &alias));
    assert_ok(qcr_march_table_init(&test_pool, &alias, tags, &by_landing));
    const qcr_march_table by_jump = {.alias = &alias, .tags = tags};

    uint32_t passes[2][JUMPS] = {0};
    const qcr_marchers found = march_through(&by_landing, passes[0]);
    const qcr_marchers expected = march_through(&by_jump, passes[1]);
    assert_true(by_landing.landings > 0 && passes[1][2] + passes[1][4] > 0);
    assert_memory_equal(passes[0], passes[1], sizeof passes[0]);
    assert_memory_equal(found.rows, expected.rows, sizeof found.rows);
    assert_memory_equal(found.sums, expected.sums, sizeof found.sums);

    long sums[QCR_TAG_FIELDS] = {0};
    for (int lane = 0; lane < QCR_LANES; lane++)
        for (int field = 0; field < QCR_TAG_FIELDS; field++)
            sums[field] += found.sums[lane][field];
    assert_int_equal(sums[0], passes[0][1]);
    assert_int_equal(-sums[1], passes[0][5]);
    assert_int_equal(sums[2], 30000L * QCR_LANES);
}

RUN_TESTS(CASE(entries_by_landing_count_what_those_by_jump_do))
