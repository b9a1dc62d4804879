#include "scenario/waveform_table.h"
#include "table/notes.h"

#include <string.h>

/* The times come from a column, or else from a start and an interval. */
typedef struct {
    bool has_column;
    qcr_column_reader column;
    double start, interval; /* s */
} time_axis;

static bool names_time(const qcr_sheet *sheet, size_t i)
{
    const char *heading = sheet->columns[i].heading;
    return sheet->layout.kinds[i] == QCR_NUMBER_COLUMN &&
           (qcr_starts_with(heading, "time") || qcr_same_word(heading, "t"));
}

static qcr_status read_noted_time(const qcr_sheet *sheet, const char *const *labels, double *time)
{
    const qcr_short_text note = qcr_note_find(&sheet->layout, labels);
    const qcr_quantity_rules rules = {
        .unit = QCR_SECOND, .implied = "s", .decimal_comma = sheet->layout.decimal_comma};
    if (*note.text && qcr_quantity_read(note.text, rules, time) != QCR_OK)
        return QCR_FAIL(QCR_BAD_INPUT, "%s: %s: cannot use '%s': %s", sheet->name, labels[0],
                        note.text, qcr_last_error());
    return QCR_OK;
}

/* Generators write GS/s or GSa/s for GHz. */
static qcr_status read_sample_rate(const qcr_sheet *sheet, const char *typed, double *interval)
{
    qcr_short_text plain = qcr_label("%s", typed);
    char *samples =
        strstr(plain.text, "S/s") ? strstr(plain.text, "S/s") : strstr(plain.text, "Sa/s");
    double rate;
    if (samples)
        memcpy(samples, "Hz", sizeof "Hz");
    const bool is_read =
        qcr_quantity_read(plain.text, (qcr_quantity_rules){QCR_PER_SECOND}, &rate) == QCR_OK ||
        qcr_quantity_read(plain.text, (qcr_quantity_rules){QCR_HERTZ}, &rate) == QCR_OK;
    if (!is_read || !(rate > 0))
        return QCR_FAIL(QCR_BAD_INPUT,
                        "%s: sample_rate: cannot use '%.60s'; it should be a rate such as 2 GHz",
                        sheet->name, typed);
    *interval = 1 / rate;
    return QCR_OK;
}

/* Finds the interval between the samples, if the table has no times. Those of `columns` that merely
 * count the samples are then taken out. */
static qcr_status find_interval(const qcr_sheet *sheet, const char *sample_rate,
                                qcr_columns *columns, time_axis *self)
{
    static const char *const starts[] = {"start", "start time", "xorigin", "x origin",
                                         "x0",    "t0",         NULL};
    const bool counts = sheet->layout.counts_rows && !sheet->columns[0].unit &&
                        !names_time(sheet, 0) && qcr_count_of(*columns) > 1;
    const bool has_times = qcr_columns_in_unit(sheet, *columns, QCR_SECOND);
    if (sample_rate)
        QCR_TRY(read_sample_rate(sheet, sample_rate, &self->interval));
    else if (!has_times &&
             (counts || sheet->layout.kinds[0] == QCR_INDEX_COLUMN || qcr_count_of(*columns) == 1))
        QCR_TRY(read_noted_time(sheet, qcr_interval_labels, &self->interval));
    if (self->interval > 0 && !(sample_rate && sheet->is_old))
        QCR_TRY(read_noted_time(sheet, starts, &self->start));
    if (self->interval > 0 && counts)
        *columns &= ~qcr_only(0);
    return QCR_OK;
}

/* The column that is named as the time, or has its unit, or else the first. */
static size_t time_column(const qcr_sheet *sheet, qcr_columns columns)
{
    const qcr_columns in_seconds = qcr_columns_in_unit(sheet, columns, QCR_SECOND);
    for (size_t i = 0; i < sheet->layout.count; i++)
        if (names_time(sheet, i))
            return i;
    return qcr_first_of(in_seconds ? in_seconds : columns);
}

/* An old run took the first note on each axis for the columns that it read. */
static qcr_status adopt_noted_unit(qcr_pool *pool, qcr_sheet *sheet, size_t column,
                                   const char *label)
{
    if (sheet->columns[column].unit || !sheet->is_old)
        return QCR_OK;
    const qcr_short_text note = qcr_note_find(&sheet->layout, (const char *const[]){label, NULL});
    return qcr_is_unit(note.text) ? qcr_pool_text(pool, note.text, &sheet->columns[column].unit)
                                  : QCR_OK;
}

/* Takes the column of the times out of `columns`. */
static qcr_status find_times(qcr_pool *pool, qcr_sheet *sheet, const char *sample_rate,
                             qcr_columns *columns, time_axis *self)
{
    QCR_TRY(find_interval(sheet, sample_rate, columns, self));
    if (self->interval > 0)
        return QCR_OK;
    if (qcr_count_of(*columns) < 2)
        return QCR_FAIL(QCR_BAD_INPUT,
                        "%s:%zu: one column of numbers; a waveform needs another with the time, or "
                        "a `sample_rate`",
                        sheet->name, sheet->line + 1);
    const size_t column = time_column(sheet, *columns);
    *columns &= ~qcr_only(column);
    self->has_column = true;
    QCR_TRY(adopt_noted_unit(pool, sheet, column, "horizontal units"));
    return qcr_column_reader_init(sheet, column, (qcr_column_options){0}, QCR_SECOND, NULL,
                                  &self->column);
}

static qcr_status read_rows(qcr_pool *pool, qcr_sheet *sheet, time_axis *times,
                            qcr_column_reader *values, qcr_waveform *self)
{
    for (bool found;;) {
        QCR_TRY(qcr_sheet_next(sheet, &found));
        if (!found)
            return QCR_OK;
        qcr_corner corner = {.time = (double)self->count * times->interval};
        if (times->has_column)
            QCR_TRY(qcr_column_read(&times->column, sheet, &corner.time));
        corner.time += times->start;
        QCR_TRY(qcr_column_read(values, sheet, &corner.value));
        const qcr_status added = qcr_waveform_add(pool, self, corner);
        if (added == QCR_BAD_INPUT)
            return QCR_SHEET_REFUSE(sheet, "%s", qcr_last_error());
        QCR_TRY(added);
    }
}

qcr_status qcr_waveform_read(qcr_pool *pool, qcr_sheet *sheet, qcr_waveform_options options,
                             qcr_waveform *self, bool *unlabelled)
{
    QCR_SCRATCH(scratch);
    qcr_columns columns = qcr_number_columns(sheet);
    time_axis times = {0};
    qcr_column_reader values;
    size_t column;
    double delay;
    QCR_TRY(find_times(&scratch, sheet, options.sample_rate, &columns, &times));
    if (options.values.shift &&
        qcr_quantity_read(options.values.shift, (qcr_quantity_rules){QCR_SECOND}, &delay) ==
            QCR_OK) {
        times.start += delay;
        options.values.shift = NULL;
    }
    QCR_TRY(
        qcr_column_choose(sheet, options.values.column, columns, options.unit, "column", &column));
    if (times.has_column && column == times.column.index)
        return QCR_FAIL(QCR_BAD_INPUT, "%s: column %zu is the time; columns are numbered from 1",
                        sheet->name, column + 1);
    if (options.unit != QCR_PLAIN)
        QCR_TRY(adopt_noted_unit(&scratch, sheet, column, "vertical units"));
    QCR_TRY(qcr_column_reader_init(sheet, column, options.values, options.unit, options.symbols,
                                   &values));
    QCR_TRY(read_rows(pool, sheet, &times, &values, self));
    *unlabelled = times.column.lacks_unit || values.lacks_unit;
    return QCR_OK;
}
