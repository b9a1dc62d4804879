/* Charts in text. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "cli/charts.h"
#include "cli/format.h"

enum { BAR_WIDTH = 32, ROWS = 12 };

static void print_row(const char *label, qcr_observable row, double largest)
{
    static const char *const eighths[] = {"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
    const double shown = isnan(row.sampled) ? row.exact : row.sampled;
    const double length = fmin(fmax(shown / largest, 0), 1) * BAR_WIDTH;
    const int whole = (int)length;
    const int rest = (int)(8 * (length - whole));
    print_cell(label, 16);
    printf(" │");
    for (int i = 0; i < whole; i++)
        printf("█");
    print_cell(eighths[rest], whole - BAR_WIDTH);
    if (!isnan(row.sampled))
        print_cell(isnan(row.error) ? number(row.sampled, 4).text
                                    : estimate(row.sampled, row.error, row.is_unreliable).text,
                   22);
    print_cell(number(row.exact, isnan(row.error) ? 4 : 5).text, 12);
    printf("\n");
}

static void print_heading(const char *axis, const char *title, const qcr_series *series)
{
    printf("\n");
    print_cell(axis, 16);
    printf("  ");
    print_cell(title, -BAR_WIDTH);
    print_cell(series->sampled ? "sampled" : "", series->sampled ? 22 : 0);
    print_cell(series->exact ? "exact" : "", 12);
    printf("\n");
}

static double sum_of(const double *column, size_t first, size_t end)
{
    double sum = column ? 0 : NAN;
    for (size_t i = first; column && i < end; i++)
        sum += column[i];
    return sum;
}

/* Without the tails beyond one in ten thousand. */
void print_histogram(const qcr_series *series, const char *axis)
{
    const double *shape = series->exact ? series->exact : series->sampled;
    size_t first = 0;
    size_t end = series->length;
    for (double tail = 0; shape && first + 1 < end && (tail += shape[first]) < 1e-4;)
        first++;
    for (double tail = 0; shape && first + 1 < end && (tail += shape[end - 1]) < 1e-4;)
        end--;
    const size_t width = (end - first + ROWS - 1) / ROWS;
    double largest = 0;
    for (size_t i = first; i < end; i += width)
        largest = fmax(largest, sum_of(shape, i, i + width < end ? i + width : end));
    print_heading(axis, "probability", series);
    for (size_t i = first, last; i < end; i += width) {
        last = (i + width < end ? i + width : end) - 1;
        print_row(last > i ? say("%.0f to %.0f", series->x[i], series->x[last]).text
                           : say("%.0f", series->x[i]).text,
                  (qcr_observable){.sampled = sum_of(series->sampled, i, last + 1),
                                   .error = NAN,
                                   .exact = sum_of(series->exact, i, last + 1)},
                  largest);
    }
}

void print_course(const qcr_series *series)
{
    const size_t rows = series->length < ROWS ? series->length : ROWS - 1;
    const scale time = scale_for("s", rows ? series->x[series->length - 1] : 0);
    double largest = 0;
    for (size_t i = 0; i < series->length; i++)
        largest = fmax(largest, fmax(series->exact ? series->exact[i] : 0,
                                     series->sampled ? series->sampled[i] : 0));
    print_heading(say("time (%s)", time.name.text).text, series->name, series);
    for (size_t row = 0; rows > 1 && row < rows; row++) {
        const size_t i = row * (series->length - 1) / (rows - 1);
        print_row(number(series->x[i] / time.factor, 5).text,
                  (qcr_observable){.sampled = series->sampled ? series->sampled[i] : NAN,
                                   .error = series->error ? series->error[i] : NAN,
                                   .exact = series->exact ? series->exact[i] : NAN,
                                   .is_unreliable = series->reliable && series->reliable[i] == 0},
                  largest);
    }
}

void print_shape(const qcr_series *series)
{
    const size_t stride = (series->length - 2) / (size_t)(2 * ROWS) + 1;
    const scale time = scale_for("s", series->x[series->length - 1]);
    double largest = 0;
    for (size_t i = 0; i < series->length; i++)
        largest = fmax(largest, fabs(series->exact[i]));
    const scale unit = scale_for(series->unit, largest);
    print_cell(say("time (%s)", time.name.text).text, 16);
    printf("  %s%s%s\n", strrchr(series->name, '/') + 1, *series->unit ? " in " : "",
           unit.name.text);
    for (size_t i = 0; i < series->length; i += stride)
        print_row(
            number(series->x[i] / time.factor, 5).text,
            (qcr_observable){.sampled = NAN, .error = NAN, .exact = series->exact[i] / unit.factor},
            largest / unit.factor);
}
