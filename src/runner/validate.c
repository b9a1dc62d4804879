/* Computing the paper's claims, through the same path as any run. */
#include <math.h>
#include <string.h>

#include "result/table.h"
#include "runner/options.h"
#include "scenario/source.h"
#include "theory/claims.h"

typedef struct {
    const qcr_claim_setup *setup;
    qcr_result *result;
} computed;

typedef struct {
    qcr_pool *pool;
    const qcr_options *options;
    computed *runs;
    size_t run_count;
} validator;

static void release_result(void *result)
{
    qcr_result_free(result);
}

static qcr_status run_setup(validator *self, const qcr_claim_setup *setup, qcr_result **result)
{
    QCR_SCRATCH(scratch);
    qcr_scenario *scenario;
    char *settings;
    QCR_TRY(qcr_scenario_parse(setup->text, "validate", &scenario));
    QCR_TRY(qcr_scenario_adopt(&scratch, scenario));
    QCR_COPY(&scratch, settings, setup->settings, strlen(setup->settings) + 1);
    while (settings && *settings) {
        char *value = strsep(&settings, ";");
        const char *key = strsep(&value, "=");
        QCR_TRY(qcr_scenario_set(scenario, key, value));
    }
    const qcr_status status = qcr_run(scenario, self->options, result);
    if (*result)
        QCR_TRY(qcr_pool_adopt(self->pool, *result, release_result));
    QCR_TRY(status);
    QCR_PUSH(self->pool, self->runs, self->run_count, (computed){setup, *result});
    return QCR_OK;
}

static qcr_status read_value(validator *self, qcr_reading reading, qcr_observable *value)
{
    qcr_result *result = NULL;
    for (size_t i = 0; i < self->run_count; i++)
        if (self->runs[i].setup == reading.setup)
            result = self->runs[i].result;
    if (!result)
        QCR_TRY(run_setup(self, reading.setup, &result));
    const qcr_observable *row = qcr_point_find(result->points, reading.name);
    const qcr_fact *parameter = qcr_point_find_fact(result->points, reading.name);
    if (!row && !parameter)
        return QCR_FAIL(QCR_FAILED, "a claim needs %s, which its run does not give", reading.name);
    *value = row ? *row
                 : (qcr_observable){.name = parameter->name,
                                    .unit = parameter->unit,
                                    .sampled = NAN,
                                    .error = NAN,
                                    .exact = NAN,
                                    .theory = parameter->value};
    return QCR_OK;
}

static bool is_reproduced(const qcr_claim *claim, qcr_observable ours)
{
    switch (claim->criterion) {
    case QCR_THEORY_IS:
        return fabs(ours.theory / claim->printed - 1) <= claim->tolerance;
    case QCR_EXACT_IS:
        return fabs(ours.exact / claim->printed - 1) <= claim->tolerance;
    case QCR_THEORY_IS_BELOW:
        return ours.theory < claim->printed;

    default:
        return fabs(ours.theory / ours.exact - 1) <= claim->tolerance;
    }
}

static qcr_status add_claim(validator *self, const qcr_claim *claim, qcr_table *table, bool *sound)
{
    qcr_observable ours;
    QCR_TRY(read_value(self, claim->value, &ours));
    if (claim->over.setup) {
        qcr_observable over;
        QCR_TRY(read_value(self, claim->over, &over));
        ours =
            (qcr_observable){.name = ours.name,
                             .unit = "",
                             .sampled = NAN,
                             .error = NAN,
                             .exact = ours.exact / (claim->over_theory ? over.theory : over.exact),
                             .theory = ours.theory / over.theory};
    }
    const bool reproduced = is_reproduced(claim, ours);
    const bool changed = reproduced == (claim->reason != NULL);
    *sound &= !changed;
    QCR_TRY(qcr_table_add_text(table, claim->section));
    QCR_TRY(qcr_table_add_text(table, claim->text));
    QCR_TRY(qcr_table_add_text(table, ours.unit));
    QCR_TRY(qcr_table_add_numbers(
        table, (double[]){claim->printed, ours.theory, ours.exact, ours.sampled, ours.error}, 5));
    QCR_TRY(qcr_table_add_text(table, reproduced ? "reproduced" : "differs"));
    return qcr_table_add_text(table, changed ? "This is not the status on record." : claim->reason);
}

qcr_status qcr_validate(const qcr_options *options, qcr_table **table, bool *sound)
{
    QCR_SCRATCH(pool);
    validator self = {&pool, qcr_options_or_defaults(options)};
    qcr_table *draft;
    *table = NULL;
    *sound = true;
    QCR_TRY(qcr_table_alloc(&pool, &draft));
    QCR_TRY(qcr_table_add_headings(
        draft, "section,claim,unit,printed,theory,exact,sampled,error,status,reason"));
    for (size_t i = 0; i < qcr_claim_count; i++)
        QCR_TRY(add_claim(&self, &qcr_claims[i], draft, sound));
    for (size_t i = 0; i < self.run_count; i++)
        *sound &= self.runs[i].result->outcome.verdict != QCR_DISAGREES;
    return qcr_table_take(draft, table);
}
