#include <gsl/gsl_randist.h>

#include "base/pcg.h"
#include "support/support.h"

static qcr_pcg known(void)
{
    return (qcr_pcg){(qcr_uint128)0x0123456789abcdef << 64 | 0xfedcba9876543210,
                     (qcr_uint128)0x0011223344556677 << 64 | 0x8899aabbccddeeff};
}

/* The values are those of NumPy's PCG64DXSM from the same state. */
TEST(matches_numpy)
{
    qcr_pcg pcg = known();
    assert_int_equal(qcr_pcg_next(&pcg), 0xa5c2f45958c644a2);
    assert_int_equal(qcr_pcg_next(&pcg), 0x9b4e945fbaafdfd8);
    assert_int_equal(qcr_pcg_next(&pcg), 0x89b8a581be13cc03);
    qcr_pcg_advance(&pcg, ((qcr_uint128)1 << 70) + 12345);
    assert_int_equal(qcr_pcg_next(&pcg), 0x125559034fc1f31);
}

TEST(serves_gsl)
{
    gsl_rng *rng = gsl_rng_alloc(qcr_rng_pcg64_dxsm);
    qcr_pcg same = qcr_pcg_stream(7, 0);
    gsl_rng_set(rng, 7);
    assert_int_equal(gsl_rng_get(rng), qcr_pcg_next(&same));
    double sum = 0;
    for (int i = 0; i < 100000; i++)
        sum += gsl_ran_gamma(rng, 4, 1);
    gsl_rng_free(rng);
    assert_within_errors(sum / 1e5, 4, 2 / sqrt(1e5));
}

TEST(neighbouring_streams_are_unrelated)
{
    double sum = 0;
    for (uint64_t i = 0; i < 100000; i++) {
        qcr_pcg a = qcr_pcg_stream(1, i);
        qcr_pcg b = qcr_pcg_stream(1, i + 1);
        sum += (qcr_pcg_uniform(&a) - 0.5) * (qcr_pcg_uniform(&b) - 0.5);
    }
    assert_within_errors(sum / 1e5, 0, 1 / (12 * sqrt(1e5)));
}

RUN_TESTS(CASE(matches_numpy), CASE(serves_gsl), CASE(neighbouring_streams_are_unrelated))
