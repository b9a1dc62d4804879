#include "cli/print_inferred.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "cli/charts.h"
#include "cli/format.h"
#include "cli/selection.h"

/* What follows `prefix` in the name of an inferred fact; NULL if it does not start so. */
static const char *under(const qcr_fact *fact, const char *prefix)
{
    if (fact->role != QCR_INFERRED || strncmp(fact->name, prefix, strlen(prefix)) != 0)
        return NULL;
    return fact->name + strlen(prefix);
}

static void print_fitted(const qcr_point *point)
{
    const qcr_fact *fact;
    for (size_t i = 0; (fact = qcr_point_fact(point, i)); i++) {
        const char *path = under(fact, "fitted/");
        if (under(fact, "undetermined/"))
            printf("  %-34s %26s\n", under(fact, "undetermined/"), "not determined");
        if (!path || strcmp(path + strcspn(path, "/"), "/value") != 0)
            continue;
        const phrase name = say("%.*s", (int)strcspn(path, "/"), path);
        const double error = fact_value(point, say("fitted/%s/error", name.text).text);
        const scale unit = scale_for(fact->unit, fmax(fabs(fact->value), error));
        printf("  %-34s ", name.text);
        print_cell(with_error(fact->value / unit.factor, error / unit.factor).text, 26);
        printf("%s%s\n", *fact->unit ? "  " : "", unit.name.text);
    }
}

static void print_strong_correlations(const qcr_point *point)
{
    const qcr_fact *fact;
    for (size_t i = 0; (fact = qcr_point_fact(point, i)); i++) {
        const char *pair = under(fact, "correlations/");
        if (!pair || !strchr(pair, '/') || fabs(fact->value) < 0.8)
            continue;
        const phrase first = say("%.*s", (int)strcspn(pair, "/"), pair);
        const char *second = strchr(pair, '/') + 1;
        if (strcmp(first.text, second) < 0)
            printf("The errors of %s and %s are correlated by %.2f.\n", first.text, second,
                   fact->value);
    }
}

void print_fit(const qcr_point *point)
{
    printf("\n");
    print_fitted(point);
    printf("\nThe misfit of %.0f points is %s: %s.\n", fact_value(point, "data_points"),
           number(fact_value(point, "misfit"), 3).text,
           has_warning(point, "misfit") ? "the model does NOT describe the data"
                                        : "the model describes the data within their noise");
    print_strong_correlations(point);
}

static phrase fact_quantity(const qcr_point *point, const char *name)
{
    const qcr_fact *fact = qcr_point_find_fact(point, name);
    return fact ? quantity(fact->value, fact->unit) : say("%s", "");
}

static void print_objective(const qcr_point *point)
{
    const char *least = fact_text(point, "optimum/minimized");
    const char *name = least ? least : fact_text(point, "optimum/maximized");
    const char *robust = fact_text(point, "optimum/robust");
    const char *start = fact_text(point, "optimum/start/from");
    const double ratio =
        fact_value(point, "optimum/objective") / fact_value(point, "optimum/start/objective");
    if (fact_value(point, "optimum/violation") > 0) {
        printf("\nThe target is out of reach. These values come nearest to it.\n\n");
        return;
    }
    printf("\nThe %s %s that was found is %s%s%s.\n", least ? "least" : "greatest", name,
           fact_quantity(point, "optimum/objective").text, robust ? ", as " : "",
           robust ? robust : "");
    if (start && fact_value(point, "optimum/start/violation") > 0)
        printf("The start, %s, did not meet the constraints.\n", start);
    else if (start)
        printf("That is %s times the %s of the start, %s.\n", number(ratio, 3).text,
               fact_quantity(point, "optimum/start/objective").text, start);
    printf("\n");
}

static void print_tolerance(const qcr_point *point, const char *key)
{
    const phrase below = fact_quantity(point, say("optimum/tolerances/%s/below", key).text);
    const phrase above = fact_quantity(point, say("optimum/tolerances/%s/above", key).text);
    if (*below.text || *above.text)
        printf("   10%% worse at %s%s%s%s%s", *below.text ? "-" : "", below.text,
               *below.text && *above.text ? " or " : "", *above.text ? "+" : "", above.text);
}

void print_optimum(const qcr_point *point)
{
    const qcr_fact *fact;
    const qcr_series *series;
    print_objective(point);
    for (size_t i = 0; (fact = qcr_point_fact(point, i)); i++) {
        const char *key = under(fact, "optimum/values/");
        const char *name = key ? key : under(fact, "optimum/constrained/");
        if (!name)
            continue;
        printf("  %-26s ", name);
        print_cell(quantity(fact->value, fact->unit).text, 14);
        print_tolerance(point, name);
        printf("\n");
    }
    for (size_t i = 0; (series = qcr_point_series(point, i)); i++)
        if (strchr(series->name, '/'))
            print_shape(series);
    for (size_t i = 0; (fact = qcr_point_fact(point, i)); i++)
        if (under(fact, "optimum/active/"))
            printf("Active: %s is %s.\n", under(fact, "optimum/active/"), fact->text);
    if (qcr_point_observable(point, 0))
        printf("\nThe run with these values:\n");
}
