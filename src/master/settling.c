#include "master/settling.h"

#include <math.h>

#include "base/work.h"
#include "linalg/solver.h"

static double total_variation(const double *a, const double *b, size_t count)
{
    double sum = 0;
    for (size_t s = 0; s < count; s++)
        sum += fabs(a[s] - b[s]);
    return sum / 2;
}

static qcr_status factor_for_step(qcr_solver *solver, const qcr_network *network, double step)
{
    qcr_solver_load(solver, network, NULL, NULL, 1 / step);
    const size_t left = qcr_solver_factor(solver);
    QCR_TRY(qcr_stop_check());
    return left == 0 ? QCR_OK : QCR_FAIL(QCR_FAILED, "a time step of %g s is out of range", step);
}

static qcr_status take_step(const qcr_solver *solver, double step, double *x)
{
    for (size_t s = 0; s < solver->size; s++)
        x[s] /= step;
    qcr_solve_forward(solver, x);
    return qcr_stop_check();
}

double qcr_settling_first_step(const qcr_network *network)
{
    double fastest = 0;
    for (size_t s = 0; s < network->state_count; s++)
        fastest = fmax(fastest, qcr_network_exit_rate(network, s));
    return 2 / fastest;
}

qcr_status qcr_settling_time(const qcr_network *network, const double *start, const double *settled,
                             double distance, double longest, double *time)
{
    QCR_SCRATCH(scratch);
    qcr_solver solver;
    double *x;
    QCR_TRY(qcr_solver_init(&scratch, network, sizeof(double), &solver));
    QCR_COPY(&scratch, x, start, solver.size);
    double step = qcr_settling_first_step(network) / 2;
    *time = 0;
    for (size_t taken = 0; isfinite(step) && total_variation(x, settled, solver.size) > distance;
         taken++) {
        if (*time > longest) {
            *time = INFINITY;
            break;
        }
        if (taken % QCR_STEPS_PER_DOUBLING == 0) {
            step *= 2;
            QCR_TRY(factor_for_step(&solver, network, step));
        }
        QCR_TRY(take_step(&solver, step, x));
        *time += step;
    }
    return QCR_OK;
}

qcr_status qcr_early_event_rate(const qcr_network *network, const double *start, double time,
                                double *rate)
{
    QCR_SCRATCH(scratch);
    qcr_solver solver;
    double *x;
    QCR_TRY(qcr_solver_init(&scratch, network, sizeof(double), &solver));
    QCR_COPY(&scratch, x, start, solver.size);
    QCR_TRY(factor_for_step(&solver, network, time));
    QCR_TRY(take_step(&solver, time, x));
    *rate = 0;
    for (size_t s = 0; s < solver.size; s++)
        *rate += x[s] * qcr_network_exit_rate(network, s);
    return QCR_OK;
}
