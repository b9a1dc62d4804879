#include "measure/causes.h"

#include <math.h>

#include "stats/binomial.h"

qcr_cause qcr_cause_of(const qcr_network *network, const qcr_shot *shot)
{
    if (network->states[shot->walker.state].is_reset)
        return QCR_CAUSES;
    if (shot->last_exit == QCR_NO_JUMP)
        return QCR_NEVER_DECAYED;
    const qcr_channel *channel = qcr_jump_channel(network, &network->jumps[shot->last_exit]);
    return channel->place ? QCR_BY_TUNNELLING : QCR_BY_ENVIRONMENT;
}

static void estimate_causes(const void *context, const double *tally, double *shares)
{
    (void)context;
    const double *by_cause = tally + 1; /* after the total */
    for (size_t cause = 0; cause < QCR_CAUSES; cause++)
        shares[cause] = by_cause[cause] / qcr_all_causes(by_cause);
}

qcr_status qcr_report_causes(qcr_report *report, const qcr_job *job, qcr_shares by_cause,
                             double failures)
{
    static const char *const names[QCR_CAUSES] = {"failed_never_decayed", "failed_by_tunnelling",
                                                  "failed_by_environment"};
    QCR_SCRATCH(scratch);
    qcr_estimates shares;
    QCR_TRY(qcr_jackknife(&scratch, qcr_job_share_tallies(job, by_cause), estimate_causes, NULL,
                          QCR_CAUSES, &shares));
    for (size_t cause = 0; cause < QCR_CAUSES; cause++) {
        qcr_comparison share = qcr_compare(shares, cause, QCR_NOT_KNOWN);
        share.is_share = true;
        share.unseen_error = qcr_unseen_error(failures);
        QCR_TRY(qcr_report_row(report, names[cause], "", share));
    }
    return QCR_OK;
}

qcr_status qcr_report_shot_numbers(qcr_report *report, const char *name, const qcr_job *job,
                                   qcr_slot numbers, qcr_slot keys)
{
    enum { NAMED = 5 };
    QCR_BUFFER(list);
    double last = -INFINITY;
    for (int named = 0; named < NAMED; named++) {
        double best = INFINITY;
        double chosen = 0;
        for (size_t r = 0; r < job->replicas; r++) {
            double *tally = job->tallies + r * job->width;
            const double number = *qcr_slot_in(numbers, tally);
            const double rank = keys.length ? -*qcr_slot_in(keys, tally) : number;
            if (number > 0 && rank > last && rank < best) {
                best = rank;
                chosen = number;
            }
        }
        last = best;
        if (chosen > 0)
            qcr_buffer_add_text(&list, qcr_label("%s%.0f", named ? ", " : "", chosen).text);
    }
    QCR_TRY(qcr_buffer_check(&list));
    if (list.size == 0)
        return QCR_OK;
    return qcr_point_add_fact(
        report->point,
        (qcr_fact){.role = QCR_METHOD, .name = name, .unit = "", .text = list.bytes, .value = NAN});
}
