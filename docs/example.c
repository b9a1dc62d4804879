/* cc example.c $(pkg-config --cflags --libs qcrsim) -o example && ./example maser.yaml */
#include <stdio.h>

#include <qcrsim/qcrsim.h>

int main(int argc, char **argv)
{
    qcr_scenario *scenario = NULL;
    qcr_result *result = NULL;

    qcr_status status = qcr_scenario_load(argc > 1 ? argv[1] : "maser.yaml", &scenario);
    if (status == QCR_OK)
        status = qcr_scenario_set(scenario, "run.events", "2e7");
    if (status == QCR_OK)
        status = qcr_run(scenario, NULL, &result); /* no options: all cores, no store */

    if (status == QCR_OK) {
        const qcr_point *point = qcr_result_point(result, 0);
        const qcr_observable *photons = qcr_point_find(point, "photons_mean");
        if (photons)
            printf("%.2f ± %.2f photons, exact %g\n", photons->sampled, photons->error,
                   photons->exact);
        printf("%s\n", qcr_verdict_name(qcr_result_outcome(result)->verdict));
    } else {
        fprintf(stderr, "%s\n", qcr_last_error());
    }
    qcr_result_free(result);
    qcr_scenario_free(scenario);
    return status != QCR_OK;
}
