/* The outcome of a run from those of its points. */
#include "runner/session.h"

static qcr_status describe(qcr_result *result, const char **text, size_t count, const char *what,
                           size_t first, const char *detail)
{
    char message[QCR_MESSAGE_SIZE];
    if (qcr_result_is_sweep(result) && detail)
        qcr_format(message, sizeof message, "%zu of %zu points %s; at point %zu, %s", count,
                   result->point_count, what, first + 1, detail);
    else
        qcr_format(message, sizeof message, "%s", detail ? detail : "");
    qcr_make_printable(message);
    return qcr_pool_text(&result->pool, detail ? message : NULL, text);
}

/* The worst verdict of any point. Each was judged at the false-alarm rate over the number of
 * points, so that rate holds for the sweep as a whole. */
qcr_status qcr_session_sum_up(qcr_session *self)
{
    static const char *const verbs[] = {"", "agree", "are inconclusive", "disagree"};
    qcr_result *result = self->result;
    qcr_outcome whole = {.p_value = NAN};
    size_t verdicts[QCR_DISAGREES + 1] = {0};
    size_t failures = 0;
    size_t first_failure = 0;
    size_t worst = 0;
    bool finished = true;
    for (size_t i = 0; i < result->point_count; i++) {
        const qcr_outcome *own = &result->points[i].outcome;
        const qcr_outcome *so_far = &result->points[worst].outcome;
        if (own->verdict > so_far->verdict ||
            (own->verdict == so_far->verdict && own->p_value < so_far->p_value))
            worst = i;
        verdicts[own->verdict]++;
        whole.events += own->events;
        if (isfinite(own->p_value))
            whole.p_value =
                fmin(whole.p_value, fmin(own->p_value * (double)result->point_count, 1));
        if (own->failure && failures++ == 0)
            first_failure = i;
        finished &= result->points[i].final;
    }
    whole.verdict = result->points[worst].outcome.verdict;
    QCR_TRY(describe(result, &whole.reason, verdicts[whole.verdict], verbs[whole.verdict], worst,
                     result->points[worst].outcome.reason));
    QCR_TRY(describe(result, &whole.failure, failures, "failed", first_failure,
                     result->points[first_failure].outcome.failure));
    result->outcome = whole;
    result->provenance.state = !finished                ? "unfinished"
                               : self->share.shards > 1 ? "shard"
                                                        : "finished";
    return QCR_OK;
}
