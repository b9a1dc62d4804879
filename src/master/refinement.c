/* A global error is estimated by solving again at a tighter tolerance (Skeel, Numer. Math. 48, 1).
 */
#include "master/refinement.h"

#include "master/evolution.h"

static const double tolerances[] = {1e-6, 1e-8, 1e-10, 1e-12};

/* A value that has not two digits yet is lost in rounding, and no tolerance will bring it out. */
static bool is_worth_refining(qcr_exact result)
{
    return !qcr_exact_is_accurate(result) &&
           result.error < 0.01 * (fabs(result.value) + result.least_size);
}

qcr_status qcr_refine(qcr_calculation *calculate, const void *context, const qcr_network *network,
                      size_t count, qcr_exact *results)
{
    QCR_SCRATCH(scratch);
    qcr_exact *finer;
    double *changes;
    QCR_NEW(&scratch, finer, count);
    QCR_NEW(&scratch, changes, count);
    qcr_equation equation = {.network = network,
                             .tolerance = tolerances[0],
                             .spans_corners = qcr_spanning_pays(network->drive)};
    QCR_TRY(calculate(context, equation, results));
    bool refines = true;
    for (size_t round = 1; refines && round < QCR_LENGTH(tolerances); round++) {
        /* A change from a solution that spanned corners says nothing of what a tolerance gains. */
        const bool spanned = equation.spans_corners;
        equation = (qcr_equation){.network = network, .tolerance = tolerances[round]};
        const qcr_status status = calculate(context, equation, finer);
        if (status == QCR_FAILED && round > 1)
            break; /* rounding does not allow that tolerance; the last estimates stand */
        QCR_TRY(status);
        refines = false;
        for (size_t i = 0; i < count; i++) {
            const double change = fabs(finer[i].value - results[i].value);
            results[i] = finer[i];
            results[i].error = change < changes[i] / 20 ? change / 5 : change;
            changes[i] = spanned ? 0 : change;
            refines |= spanned ? change > 0 && !qcr_exact_is_accurate(results[i])
                               : is_worth_refining(results[i]);
        }
    }
    return QCR_OK;
}
