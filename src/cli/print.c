#include "cli/print.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "cli/arguments.h"
#include "cli/charts.h"
#include "cli/format.h"
#include "cli/print_inferred.h"
#include "cli/selection.h"
#include "cli/terminal.h"

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

static const char mark_explained[] = "  ? marks a value whose error is not reliable.\n";

static void print_values(const qcr_observable *row, const int widths[3])
{
    const scale unit = scale_for(row->unit, fmax(fmax(fabs(row->sampled), fabs(row->exact)),
                                                 fmax(fabs(row->theory), row->error)));
    print_cell(
        estimate(row->sampled / unit.factor, row->error / unit.factor, row->is_unreliable).text,
        widths[0]);
    print_cell(number(row->exact / unit.factor, 6).text, widths[1]);
    print_cell(number(row->theory / unit.factor, 4).text, widths[2]);
    printf("%s%s\n", *row->unit ? "  " : "", unit.name.text);
}

static void print_observables(const qcr_point *point, bool all)
{
    static const char *const headings[] = {"sampled", "exact", "theory"};
    int widths[] = {0, 0, 0};
    int name_width = 0;
    bool is_marked = false;
    const qcr_observable *row;
    for (size_t i = 0; (row = qcr_point_observable(point, i)); i++) {
        if (!all && !is_shown(point, row))
            continue;
        name_width =
            (int)fmax(name_width, (double)strlen(all ? row->name : shown_name(point, row->name)));
        if (isfinite(row->sampled))
            widths[0] = 26;
        if (isfinite(row->exact))
            widths[1] = 14;
        if (isfinite(row->theory))
            widths[2] = 12;
    }
    print_cell("", name_width + 2);
    for (size_t k = 0; k < LENGTH(widths); k++)
        print_cell(widths[k] ? headings[k] : "", widths[k]);
    printf("\n");
    for (row_part part = 0; part < ROW_PARTS; part++) {
        const char *heading = part == LAST_INSTANT_ROWS ? "At the shot's last instant:\n" : "";
        for (size_t i = 0; (row = qcr_point_observable(point, i)); i++) {
            if (part_of(point, row) != part || (!all && !is_shown(point, row)))
                continue;
            printf("%s  %-*s", heading, name_width, all ? row->name : shown_name(point, row->name));
            print_values(row, widths);
            is_marked |= row->is_unreliable;
            heading = "";
        }
    }
    printf("%s", is_marked ? mark_explained : "");
}

static void print_charts(const qcr_point *point)
{
    if (main_course(point))
        print_course(main_course(point));
    else if (main_distribution(point))
        print_histogram(main_distribution(point),
                        shown_name(point, main_distribution(point)->axis));
}

static void print_facts(const qcr_point *point, const char *heading, qcr_fact_role first,
                        qcr_fact_role last)
{
    const qcr_fact *fact;
    printf("\n%s\n", heading);
    for (size_t i = 0; (fact = qcr_point_fact(point, i)); i++)
        if (fact->role >= first && fact->role <= last)
            printf("  %-34s %s\n", fact->name,
                   fact->text    ? fact->text
                   : *fact->unit ? quantity(fact->value, fact->unit).text
                                 : number(fact->value, 15).text);
}

/* A condition's value is followed by its limit. */
static void print_validity(const qcr_point *point)
{
    const qcr_fact *fact;
    const qcr_fact *value = NULL;
    const char *heading = "\nConditions of the model\n";
    for (size_t i = 0; (fact = qcr_point_fact(point, i)); i++) {
        if (fact->role != QCR_VALIDITY || !strchr(fact->name, '/'))
            continue;
        const char *name = strchr(fact->name, '/') + 1;
        if (value) {
            printf("%s  %-34.*s %s, %s its limit of %g\n", heading, (int)strcspn(name, "/"), name,
                   number(value->value, 3).text, value->value > fact->value ? "past" : "within",
                   fact->value);
            heading = "";
        }
        value = value ? NULL : fact;
    }
}

static void print_method(const qcr_point *point)
{
    const qcr_fact *fact;
    bool counted = false;
    printf("\n");
    for (size_t i = 0; (fact = qcr_point_fact(point, i)); i++)
        if (fact->role == QCR_EVENT_COUNT && fact->value > 0)
            counted = printf("%s%s %.0f", counted ? ", " : "Events: ", fact->name, fact->value) > 0;
    printf("%s", counted ? ".\n" : "");
    if (isfinite(fact_value(point, "events_in_bulk")))
        printf("Another %s events that change no state were counted in bulk.\n",
               number(fact_value(point, "events_in_bulk"), 4).text);
    printf("Kept %.0f state%s", fact_value(point, "states"),
           fact_value(point, "states") == 1 ? "" : "s");
    const bool has_charge = isfinite(fact_value(point, "lowest_charge"));
    if (has_charge)
        printf(": charge %.0f to %.0f", fact_value(point, "lowest_charge"),
               fact_value(point, "highest_charge"));
    if (isfinite(fact_value(point, "photon_order")))
        printf("%s level %.0f to %.0f, photon order %.0f", has_charge ? "," : ":",
               fact_value(point, "lowest_level"), fact_value(point, "highest_level"),
               fact_value(point, "photon_order"));
    if (isfinite(fact_value(point, "sidebands")))
        printf(", sidebands to ±%.0f", fact_value(point, "sidebands"));
    if (isfinite(fact_value(point, "gate_values")))
        printf(", %.0f gate values", fact_value(point, "gate_values"));
    printf(".\n");
    if (isfinite(fact_value(point, "burn_in_events")))
        printf("Sampled %s in %.0f independent replicas, each after a burn-in of %.0f events.\n",
               quantity(fact_value(point, "simulated_time"), "s").text,
               fact_value(point, "replicas"), fact_value(point, "burn_in_events"));
}

static void print_gaussian(const qcr_point *point, const char *of)
{
    const qcr_observable *distance = qcr_point_find(point, say("%s_gaussian_distance", of).text);
    const qcr_observable *variance =
        qcr_point_find(point, say("%s_gaussian_variance_error", of).text);
    if (distance && variance)
        printf("The paper's Gaussian for the %s is %s from exact (total variation); its variance "
               "is off by %s%%.\n",
               of, number(distance->exact, 2).text,
               number(100 * variance->exact, fabs(variance->exact) < 1 ? 2 : 4).text);
}

static void print_failures(const qcr_point *point, int64_t run, size_t index)
{
    const qcr_observable *lower = qcr_point_find(point, "excited_population_lower");
    const qcr_observable *upper = qcr_point_find(point, "excited_population_upper");
    const char *lists[] = {fact_text(point, "failed_shots"), fact_text(point, "typical_failures")};
    if (lower && upper)
        printf("The residual excitation is between %s and %s, at 95%% confidence.\n",
               number(lower->sampled, 4).text, number(upper->sampled, 4).text);
    if (isfinite(fact_value(point, "effective_sample_size")))
        printf("The steered shots have an effective sample size of %.0f.\n",
               fact_value(point, "effective_sample_size"));
    for (size_t rare = 0; rare < 2; rare++) {
        if (lists[rare])
            printf("%s: %s.\n",
                   rare ? "Typical failures among the steered shots" : "Shots that failed",
                   lists[rare]);
        if (lists[rare] && run)
            printf("    See one with: qcrsim trace %lld --shot %.*s%s%s\n", (long long)run,
                   (int)strcspn(lists[rare], ","), lists[rare], rare ? " --rare" : "",
                   index ? say(" --point %zu", index).text : "");
    }
}

static void print_notes(const qcr_point *point)
{
    const qcr_fact *fact;
    for (size_t i = 0; (fact = qcr_point_fact(point, i)); i++)
        if (fact->role == QCR_NOTE)
            print_wrapped("Note: ", fact->text);
}

static void print_point(const qcr_point *point, int64_t run, size_t index, bool all)
{
    if (qcr_point_find_fact(point, "data_points")) {
        print_fit(point);
        if (all)
            print_facts(point, "Parameters", QCR_PARAMETER, QCR_SWEPT);
        print_notes(point);
    }
    if (qcr_point_find_fact(point, "optimum/objective"))
        print_optimum(point);
    if (!qcr_point_find_fact(point, "states"))
        return;
    printf("\n");
    print_observables(point, all);
    print_charts(point);
    if (all) {
        print_facts(point, "Parameters", QCR_PARAMETER, QCR_SWEPT);
        print_facts(point, "Method", QCR_METHOD, QCR_METHOD);
        print_validity(point);
    }
    print_method(point);
    print_failures(point, run, index);
    print_gaussian(point, "charge");
    print_gaussian(point, "photons");
    print_notes(point);
}

/* The sampled value, or else the exact one, or else the theory's, with its unit. */
static phrase best_value(const qcr_observable *row)
{
    if (!row)
        return say("%s", "");
    double value = row->sampled;
    if (!isfinite(value))
        value = isfinite(row->exact) ? row->exact : row->theory;
    const scale unit = scale_for(row->unit, fmax(fabs(value), row->error));
    return say("%s%s%s",
               estimate(value / unit.factor, row->error / unit.factor, row->is_unreliable).text,
               *row->unit ? " " : "", unit.name.text);
}

static void print_sweep_row(const qcr_point *point, size_t number_of_point,
                            const char *const *chosen, size_t count, bool heading)
{
    const qcr_fact *fact;
    print_cell(heading ? "point" : say("%zu", number_of_point).text, 7);
    for (size_t i = 0; (fact = qcr_point_fact(point, i)); i++)
        if (fact->role == QCR_SWEPT)
            print_cell(heading      ? fact->name
                       : fact->text ? fact->text
                                    : quantity(fact->value, fact->unit).text,
                       (int)fmax((double)strlen(fact->name), 12) + 2);
    for (size_t k = 0; k < count; k++)
        print_cell(
            heading ? chosen[k] : best_value(qcr_point_find(point, chosen[k])).text,
            (int)fmax((double)strlen(chosen[k]) + 2, qcr_point_outcome(point)->verdict ? 26 : 22));
    const qcr_outcome *outcome = qcr_point_outcome(point);
    const char *status = outcome->failure                ? "failed"
                         : outcome->verdict > QCR_AGREES ? qcr_verdict_name(outcome->verdict)
                                                         : NULL;
    printf("%s%s\n", status && !heading ? "  " : "", status && !heading ? status : "");
}

static void print_sweep(const qcr_result *result, size_t points, bool all)
{
    enum { MOST_ROWS = 41 };
    const char *chosen[MOST_COLUMNS];
    const size_t count = choose_columns(result, chosen);
    const size_t stride = all || points <= MOST_ROWS ? 1 : (points - 2) / (MOST_ROWS - 1) + 1;
    size_t model = 0;
    while (model + 1 < points && !qcr_point_observable(qcr_result_point(result, model), 0))
        model++;
    printf("\n");
    print_sweep_row(qcr_result_point(result, model), 0, chosen, count, true);
    for (size_t p = 0; p < points; p += stride)
        if (qcr_point_fact(qcr_result_point(result, p), 0))
            print_sweep_row(qcr_result_point(result, p), p + 1, chosen, count, false);
    bool is_marked = false;
    for (size_t p = 0; p < points; p += stride) {
        for (size_t k = 0; k < count; k++) {
            const qcr_observable *row = qcr_point_find(qcr_result_point(result, p), chosen[k]);
            is_marked |= row && row->is_unreliable;
        }
    }
    printf("%s", is_marked ? mark_explained : "");
    printf(
        "\n%s`qcrsim export` gives every column, and `qcrsim show --point N` one point in full.\n",
        stride > 1 ? say("One point in %zu is shown. ", stride).text : "");
}

static phrase state_remark(const qcr_provenance *run)
{
    if (strcmp(run->state, "shard") == 0)
        return say(", a shard for `qcrsim merge`");
    if (strcmp(run->state, "unfinished") == 0)
        return say(", unfinished; `qcrsim resume %lld` goes on", (long long)run->run);
    return say("%s", strcmp(run->state, "interrupted") == 0 ? ", interrupted" : "");
}

void print_result(const qcr_result *result, const char *store, size_t point, bool all)
{
    const qcr_provenance *run = qcr_result_provenance(result);
    const qcr_point *shown = qcr_result_point(result, point ? point - 1 : 0);
    const qcr_outcome *outcome = point ? qcr_point_outcome(shown) : qcr_result_outcome(result);
    size_t points = 0;
    while (qcr_result_point(result, points))
        points++;
    printf("%s: ", run->scenario);
    if (points > 1)
        printf("%s%zu points, ", point ? say("point %zu of ", point).text : "", points);
    if (points == 1 && isfinite(fact_value(shown, "shots")))
        printf("%.0f shots, ", fact_value(shown, "shots"));
    if (run->kernel)
        printf("%s events in %.2f s, seed %lld\n", number((double)outcome->events, 4).text,
               run->seconds, (long long)run->seed);
    else
        printf("%s in %.2f s\n", strcmp(run->command, "solve") == 0 ? "solved" : "searched",
               run->seconds);
    if (points > 1 && !point)
        print_sweep(result, points, all);
    else
        print_point(shown, run->run, points > 1 ? point : 0, all);
    if (all)
        printf("\nStarted %s by qcrsim %s%s%s; %s.\n", run->started, run->version,
               run->kernel ? ", " : "", run->kernel ? run->kernel : "", run->libraries);
    printf("%s", outcome->verdict || run->run ? "\n" : "");
    if (outcome->verdict)
        print_wrapped(say("Verdict: %s; ", qcr_verdict_name(outcome->verdict)).text,
                      outcome->reason ? outcome->reason : "");
    if (run->run)
        printf("Stored as run %lld in %s%s.\n", (long long)run->run, store, state_remark(run).text);
}

void print_warnings(const qcr_result *result)
{
    enum { MOST = 32 };
    const qcr_fact *printed[MOST];
    size_t count = 0;
    const qcr_point *point;
    const qcr_fact *fact;
    const bool sweep = qcr_result_point(result, 1);
    for (size_t p = 0; (point = qcr_result_point(result, p)); p++) {
        for (size_t i = 0; count < MOST && (fact = qcr_point_fact(point, i)); i++) {
            bool fresh = fact->role == QCR_WARNING && !terminal_has_warned(fact->text);
            for (size_t k = 0; fresh && sweep && k < count; k++)
                fresh = strcmp(printed[k]->name, fact->name) != 0;
            if (fresh)
                complain(0, "warning: %s%s", sweep ? say("first at point %zu: ", p + 1).text : "",
                         (printed[count++] = fact)->text);
        }
    }
}
