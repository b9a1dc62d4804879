#include "cli/commands.h"

#include <stdio.h>
#include <string.h>

#include "cli/cluster.h"
#include "cli/format.h"
#include "cli/print.h"
#include "cli/scenarios.h"
#include "cli/terminal.h"

/* Says what went wrong, if anything did. */
static int exit_status(qcr_status status)
{
    if (status == QCR_OK)
        return EXIT_DONE;
    return complain(status == QCR_BAD_INPUT     ? EXIT_BAD_INPUT
                    : status == QCR_INTERRUPTED ? EXIT_INTERRUPTED
                                                : EXIT_FAILED,
                    "%s", qcr_last_error());
}

static int print_text(qcr_status status, char **text, const char *ending)
{
    if (status == QCR_OK)
        printf("%s%s", *text, ending);
    qcr_text_free(*text);
    return exit_status(status);
}

/* Prints and frees a table. Without `readable` it is CSV unless JSON is asked for. */
static int deliver_table(const arguments *given, qcr_status status, qcr_table **table,
                         void (*readable)(const qcr_table *))
{
    char *text = NULL;
    int code = exit_status(status);
    if (status == QCR_OK && given->given & OPTION_JSON)
        code = print_text(qcr_table_json(*table, &text), &text, "\n");
    else if (status == QCR_OK && (given->given & OPTION_CSV || !readable))
        code = print_text(qcr_table_csv(*table, &text), &text, "");
    else if (status == QCR_OK)
        readable(*table);
    qcr_table_free(*table);
    return code;
}

static int print_as_asked(const arguments *given, const qcr_result *result, bool readable)
{
    char *text = NULL;
    if (!(given->given & OPTION_QUIET))
        print_warnings(result);
    if (given->given & OPTION_JSON)
        return print_text(qcr_result_json(result, &text), &text, "\n");
    char store[4096];
    snprintf(store, sizeof store, "%s", given->db);
    make_harmless(store);
    if (readable)
        print_result(result, store, given->point, given->given & OPTION_ALL);
    return EXIT_DONE;
}

/* A result is printed whatever else went wrong; one that could not be stored, even under --quiet.
 */
static int deliver_result(const arguments *given, qcr_status status, qcr_result *result)
{
    char message[2048];
    snprintf(message, sizeof message, "%s", qcr_last_error());
    if (!result)
        return exit_status(status);
    const qcr_outcome *outcome = qcr_result_outcome(result);
    int code =
        print_as_asked(given, result, !(given->given & OPTION_QUIET) || status >= QCR_STORE_FAILED);
    fflush(stdout);
    if (outcome->failure)
        code = complain(EXIT_FAILED, "%s", outcome->failure);
    if (outcome->verdict == QCR_DISAGREES)
        code = EXIT_DISAGREES;
    if (status != QCR_OK)
        code = complain(status == QCR_INTERRUPTED ? EXIT_INTERRUPTED : EXIT_FAILED, "%s", message);
    qcr_result_free(result);
    return code;
}

/* Allocates the options, unless there are some. From here on a signal stops the work in good order.
 */
static qcr_status begin_work(const arguments *given, bool stores, qcr_options **options)
{
    const qcr_status status = *options ? QCR_OK : qcr_options_alloc(options);
    if (status != QCR_OK)
        return status;
    qcr_options_set_store(*options, stores ? given->db : NULL);
    qcr_options_set_threads(*options, given->threads > 100000 ? -1 : (int)given->threads);
    qcr_options_set_shard(*options, (int)given->shard, (int)given->shards);
    terminal_attach(*options, given->given & OPTION_QUIET);
    return QCR_OK;
}

static void end_work(qcr_options *options)
{
    terminal_detach();
    qcr_options_free(options);
}

static int run_or_solve(const arguments *given, bool samples)
{
    qcr_scenario *scenario = NULL;
    qcr_options *options = NULL;
    qcr_result *result = NULL;
    qcr_status status = qcr_options_alloc(&options);
    if (status == QCR_OK && samples)
        cluster_join(options);
    if (status == QCR_OK)
        status = qcr_options_agree(options, load_scenario(given, &scenario));
    if (status == QCR_OK)
        status = begin_work(given, samples || given->given & OPTION_DB, &options);
    if (status == QCR_OK)
        status = (samples ? qcr_run : qcr_solve)(scenario, options, &result);
    end_work(options);
    qcr_scenario_free(scenario);
    return deliver_result(given, status, result);
}

int command_run(const arguments *given)
{
    return run_or_solve(given, true);
}

int command_solve(const arguments *given)
{
    return run_or_solve(given, false);
}

typedef qcr_status loader(const arguments *given, qcr_scenario **scenario);
typedef qcr_status searcher(const qcr_scenario *scenario, const qcr_options *options,
                            qcr_result **result);

static int search(const arguments *given, loader *load, searcher *perform)
{
    qcr_scenario *scenario = NULL;
    qcr_options *options = NULL;
    qcr_result *result = NULL;
    qcr_status status = load(given, &scenario);
    if (status == QCR_OK)
        status = begin_work(given, true, &options);
    if (status == QCR_OK)
        status = perform(scenario, options, &result);
    end_work(options);
    const int written =
        result && given->write ? write_scenario(given, scenario, result) : EXIT_DONE;
    qcr_scenario_free(scenario);
    const int code = deliver_result(given, status, result);
    return code ? code : written;
}

int command_fit(const arguments *given)
{
    return search(given, load_scenario_or_table, qcr_fit);
}

int command_optimize(const arguments *given)
{
    return search(given, load_scenario, qcr_optimize);
}

static bool read_run(const arguments *given, int64_t *run)
{
    uint64_t number;
    *run = QCR_LAST_RUN;
    if (given->operand_count == 0 || strcmp(given->operands[0], "last") == 0)
        return true;
    const bool valid = read_count("RUN, unless it is `last`,", given->operands[0], &number);
    *run = (int64_t)number;
    return valid;
}

int command_resume(const arguments *given)
{
    qcr_options *options = NULL;
    qcr_result *result = NULL;
    int64_t run;
    if (!read_run(given, &run))
        return EXIT_BAD_INPUT;
    qcr_status status = begin_work(given, true, &options);
    if (status == QCR_OK) {
        cluster_join(options);
        status = qcr_resume(run, given->amount, options, &result);
    }
    end_work(options);
    return deliver_result(given, status, result);
}

int command_merge(const arguments *given)
{
    qcr_options *options = NULL;
    qcr_result *result = NULL;
    qcr_status status = begin_work(given, true, &options);
    if (status == QCR_OK)
        status = qcr_merge(given->operands, given->operand_count, options, &result);
    end_work(options);
    return status == QCR_OK && !result && !(given->given & OPTION_QUIET)
               ? command_list(given)
               : deliver_result(given, status, result);
}

int command_validate(const arguments *given)
{
    qcr_options *options = NULL;
    qcr_table *table = NULL;
    bool sound = false;
    qcr_status status = begin_work(given, false, &options);
    if (status == QCR_OK)
        status = qcr_validate(options, &table, &sound);
    end_work(options);
    const int code = deliver_table(given, status, &table, print_validation);
    return code || sound
               ? code
               : complain(EXIT_DISAGREES,
                          "sampled and exact disagree, or a claim has changed its status");
}

int command_list(const arguments *given)
{
    qcr_table *table = NULL;
    return deliver_table(given, qcr_store_list(given->db, &table), &table, print_table);
}

int command_show(const arguments *given)
{
    qcr_result *result = NULL;
    int64_t run;
    if (!read_run(given, &run))
        return EXIT_BAD_INPUT;
    int code = exit_status(qcr_store_result(given->db, run, &result));
    if (result && given->point && !qcr_result_point(result, given->point - 1))
        code = complain(EXIT_BAD_INPUT, "run %lld has no point %llu",
                        (long long)qcr_result_provenance(result)->run,
                        (unsigned long long)given->point);
    if (code == EXIT_DONE) {
        code = print_as_asked(given, result, true);
        const qcr_outcome *outcome =
            given->point ? qcr_point_outcome(qcr_result_point(result, given->point - 1))
                         : qcr_result_outcome(result);
        if (outcome->failure)
            complain(0, "%s", outcome->failure);
    }
    qcr_result_free(result);
    return code;
}

/* What comes from the run's scenario, and not from its result. */
static qcr_status export_scenario(const arguments *given, int64_t run, qcr_table **table)
{
    const size_t point = given->point ? given->point : 1;
    qcr_scenario *scenario = NULL;
    qcr_status status = qcr_store_scenario(given->db, run, false, &scenario);
    if (status == QCR_OK && given->given & OPTION_STATES)
        status = qcr_network_tables(scenario, point, NULL, table);
    else if (status == QCR_OK && given->given & OPTION_NETWORK)
        status = qcr_network_tables(scenario, point, table, NULL);
    else if (status == QCR_OK)
        status = qcr_pulse_table(scenario, point, (double)given->amount, table);
    qcr_scenario_free(scenario);
    return status;
}

/* Unless it is told otherwise, it gives the first curve of a fit, and the pulse of an optimisation.
 */
static qcr_status export_result(const arguments *given, int64_t run, const qcr_result *result,
                                qcr_table **table)
{
    const char *made_by = qcr_result_provenance(result)->command;
    const qcr_point *point = qcr_result_point(result, 0);
    const bool is_told = given->series || given->given & OPTION_ALL;
    if (!is_told && strcmp(made_by, "fit") == 0 && qcr_point_series(point, 0) &&
        !qcr_point_find_fact(point, "grid"))
        return qcr_result_table(result, qcr_point_series(point, 0)->name, table);
    if (!is_told && strcmp(made_by, "optimize") == 0 &&
        (qcr_point_find_series(point, "bias") || !qcr_point_observable(point, 0)))
        return export_scenario(given, run, table);
    return qcr_result_table(result, given->series, table);
}

int command_export(const arguments *given)
{
    qcr_result *result = NULL;
    qcr_table *table = NULL;
    int64_t run;
    if (!read_run(given, &run))
        return EXIT_BAD_INPUT;
    if (given->given & (OPTION_STATES | OPTION_NETWORK | OPTION_PULSE | OPTION_SAMPLE_RATE))
        return deliver_table(given, export_scenario(given, run, &table), &table, NULL);
    if (given->given & OPTION_STORED_SHOTS)
        return deliver_table(
            given, qcr_store_events(given->db, run, given->point ? given->point : 1, &table),
            &table, NULL);
    if (given->point)
        return complain(EXIT_BAD_INPUT, "--point goes with --network, --states, --pulse and "
                                        "--stored-shots; the other tables have every point");
    qcr_status status = qcr_store_result(given->db, run, &result);
    if (status == QCR_OK)
        status = export_result(given, run, result, &table);
    qcr_result_free(result);
    return deliver_table(given, status, &table, NULL);
}

int command_trace(const arguments *given)
{
    qcr_scenario *scenario = NULL;
    qcr_table *table = NULL;
    int64_t run;
    if (!read_run(given, &run))
        return EXIT_BAD_INPUT;
    qcr_status status = qcr_store_scenario(given->db, run, true, &scenario);
    if (status == QCR_OK)
        status = qcr_trace(scenario, given->point ? given->point : 1, given->shot,
                           given->given & OPTION_RARE, given->amount, &table);
    qcr_scenario_free(scenario);
    return deliver_table(given, status, &table, print_table);
}
