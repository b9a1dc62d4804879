#include "base/index.h"
#include "base/pcg.h"
#include "support/support.h"

/* The numbers crowd together near 0, and each is also sought itself, with its neighbours. */
TEST(an_index_finds_what_a_binary_search_does)
{
    static const double ends[] = {1, 44e-9, 1e300, 1e-310};
    qcr_pcg pcg = qcr_pcg_stream(1, 1);
    for (size_t count = 0, turn = 0; count < 5000; count = 3 * count + 1, turn++) {
        const double end = ends[turn % QCR_LENGTH(ends)];
        double *values = numbers(count);
        qcr_index index;
        for (size_t i = 0; i < count; i++)
            values[i] = i % 7 ? end * pow(qcr_pcg_uniform(&pcg), 9) : end * (double)(i % 2);
        qsort(values, count, sizeof *values, qcr_by_value);
        assert_ok(qcr_index_init(&test_pool, values, count, end, &index));
        assert_int_equal(qcr_index_count_up_to(&index, 2 * end), count);
        for (size_t i = 0; i < count; i++) {
            const double sought[] = {values[i], nextafter(values[i], 0), nextafter(values[i], end),
                                     end * qcr_pcg_uniform(&pcg)};
            for (size_t k = 0; k < QCR_LENGTH(sought); k++)
                assert_int_equal(qcr_index_count_up_to(&index, sought[k]),
                                 qcr_count_up_to(values, count, sought[k]));
        }
    }
}

RUN_TESTS(CASE(an_index_finds_what_a_binary_search_does))
