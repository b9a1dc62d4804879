/* The sampler and the master equation read the same rates, so the rates are tested apart. */
#include "physics/circuit.h"
#include "physics/displacement.h"
#include "physics/sidebands.h"
#include "support/support.h"

/* From 30-digit quadrature of the defining integral: E, kT, γ_D and hF, in units of the gap. */
static const double integrals[][4] = {
    {0.9, 0.043, 1e-05, 0.0241859174525214},
    {0.1, 0.0043, 1e-05, 1.00513141233529e-6},
    {-0.1, 0.0043, 1e-05, 7.98640212367597e-17},
    {0, 0.043, 1e-09, 8.53634181785887e-11},
    {0.95, 0.0043, 1e-09, 7.36835071955681e-7},
    {1.0, 0.0001, 1e-09, 0.00758168745144707},
    {1.00001, 1e-06, 0.0001, 0.0105119700704519},
    {0.9997, 1e-05, 1e-09, 4.08722547554443e-8},
    {1.3, 0.01, 0.1, 0.83882373745764},
    {0.5, 2, 1e-09, 2.14551272567602},
    {-3, 1.5, 0.1, 0.44738538217897},
    {20, 0.2, 0.001, 19.9749760883837},
    {0.3, 0.03, 1e-09, 3.32364337191871e-10},
};

TEST(the_tunnelling_integral_is_right_to_1e_9)
{
    for (size_t i = 0; i < QCR_LENGTH(integrals); i++) {
        const qcr_lead lead = {integrals[i][2], integrals[i][1], integrals[i][1]};
        qcr_tunnel_table *table;
        assert_ok(qcr_tunnel_table_get(&test_pool, NULL, lead, &table));
        assert_close(qcr_tunnelling_integral(lead, integrals[i][0]), integrals[i][3], 1e-9);
        assert_close(qcr_tunnel_table_at(table, integrals[i][0]), integrals[i][3], 1e-9);
    }
}

TEST(the_table_follows_the_quadrature_everywhere)
{
    const double temperatures[] = {1e-7, 1e-4, 0.0043, 0.3, 3};
    const double dynes[] = {1e-9, 1e-5, 0.1};
    for (size_t i = 0; i < QCR_LENGTH(temperatures) * QCR_LENGTH(dynes); i++) {
        const qcr_lead lead = {dynes[i % 3], temperatures[i / 3], temperatures[i / 3]};
        qcr_tunnel_table *table;
        assert_ok(qcr_tunnel_table_get(&test_pool, NULL, lead, &table));
        for (int k = -20; k <= 20; k++) {
            const double energies[] = {1 + 1.7 * k * lead.temperature, 1.07 + 0.053 * k,
                                       0.9 * k * lead.temperature};
            for (size_t e = 0; e < QCR_LENGTH(energies); e++)
                assert_close(qcr_tunnel_table_at(table, energies[e]),
                             qcr_tunnelling_integral(lead, energies[e]), 1e-8);
        }
    }
}

TEST(zero_temperature_is_the_limit_of_low_ones)
{
    assert_close(qcr_tunnelling_integral((qcr_lead){1e-4, 1e-9}, 0.5),
                 qcr_tunnelling_integral((qcr_lead){1e-4, 0}, 0.5), 1e-10);
    assert_close(qcr_tunnelling_integral((qcr_lead){1e-9, 0}, 1.25), 0.75, 1e-12);
    assert_true(qcr_tunnelling_integral((qcr_lead){1e-4, 0}, -0.5) == 0);
    assert_true(qcr_vacancy(0, 0) == 0.5 && qcr_vacancy(0, 1e-9) == 1 &&
                qcr_vacancy(0, -1e-9) == 0);
}

TEST(the_density_of_states_peaks_where_it_is_said_to)
{
    const double peak = qcr_density_peak(0.05);
    assert_true(qcr_density_of_states((qcr_lead){.dynes = 0.05}, peak) >
                qcr_density_of_states((qcr_lead){.dynes = 0.05}, peak + 1e-5));
    assert_true(qcr_density_of_states((qcr_lead){.dynes = 0.05}, peak) >
                qcr_density_of_states((qcr_lead){.dynes = 0.05}, peak - 1e-5));
    assert_close(qcr_density_of_states((qcr_lead){.dynes = 1e-9}, -0.6), 1e-9 / pow(0.64, 1.5),
                 1e-9);
}

TEST(resonator_elements_match_30_digits)
{
    static const struct {
        double zeta;
        int m, d;
        double squared;
    } known[] = {
        {0.001, 1000, 1, 0.332536965054011},
        {0.001, 2500, 3, 0.11363900011441},
        {1.0e-5, 100000, 2, 0.124494221628958},
        {0.5, 40, 12, 0.00224605839756382},
    };
    for (size_t i = 0; i < QCR_LENGTH(known); i++) {
        double *squared = numbers((size_t)known[i].m + 1);
        qcr_resonator_squared(known[i].zeta, known[i].d, known[i].m + 1, 1, squared);
        assert_close(squared[known[i].m], known[i].squared, 1e-10);
    }
}

static double sum_of_squares(const qcr_circuit *circuit, int level)
{
    double sum = 0;
    for (int to = 0; to < circuit->levels; to++)
        sum += qcr_circuit_squared(circuit, level, to);
    return sum;
}

TEST(matrix_elements_add_up_to_one)
{
    qcr_circuit circuit;
    qcr_settings settings = {
        .circuit = {
            .kind = QCR_RESONATOR, .frequency = 5e9, .zeta = 0.01, .max_photon_exchange = NAN}};
    assert_ok(qcr_circuit_init(&test_pool, &settings,
                               (qcr_circuit_request){.levels = 600, .negligible = 1e-15},
                               &circuit));
    assert_close(sum_of_squares(&circuit, 0), 1, 1e-12);
    assert_close(sum_of_squares(&circuit, 500), 1, 1e-12);
    settings.circuit =
        (qcr_circuit_settings){QCR_TRANSMON, .capacitance_ratio = 1.0 / 3,
                               .josephson_energy = 2e-23, .charging_energy = 1e-24, .levels = 20};
    assert_ok(qcr_circuit_init(&test_pool, &settings, (qcr_circuit_request){0}, &circuit));
    assert_close(sum_of_squares(&circuit, 0), 1, 1e-5);
    assert_near(qcr_circuit_squared(&circuit, 0, 0), 0.99043, 5e-6);
    assert_near(qcr_circuit_squared(&circuit, 1, 1), 0.96939, 5e-6);
    assert_near(qcr_circuit_squared(&circuit, 1, 0), 0.00952, 5e-6);
}

TEST(sidebands_add_up_to_one_at_any_index)
{
    static qcr_sidebands sidebands;
    const double indices[] = {0, 1e-12, 1e-3, 4.5, 300, 2000};
    for (size_t i = 0; i < QCR_LENGTH(indices); i++) {
        qcr_sidebands_init(&sidebands, 1, indices[i]);
        double sum = sidebands.weights[0];
        for (int k = 1; k <= sidebands.reach; k++)
            sum += 2 * sidebands.weights[k];
        assert_close(sum, 1, 1e-9);
    }
}

RUN_TESTS(CASE(the_tunnelling_integral_is_right_to_1e_9),
          CASE(the_table_follows_the_quadrature_everywhere),
          CASE(zero_temperature_is_the_limit_of_low_ones),
          CASE(the_density_of_states_peaks_where_it_is_said_to),
          CASE(resonator_elements_match_30_digits), CASE(matrix_elements_add_up_to_one),
          CASE(sidebands_add_up_to_one_at_any_index))
