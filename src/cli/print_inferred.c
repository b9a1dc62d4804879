#include "cli/print_inferred.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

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
