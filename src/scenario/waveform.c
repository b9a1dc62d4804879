#include "scenario/waveform.h"

#include <math.h>
#include <string.h>

#include "base/text.h"
#include "scenario/sheet.h"

qcr_status qcr_waveform_add(qcr_pool *pool, qcr_waveform *self, qcr_corner corner)
{
    const qcr_corner *last = self->count ? &self->corners[self->count - 1] : NULL;
    if (last && corner.time < last->time)
        return QCR_FAIL(QCR_BAD_INPUT,
                        "the time goes backwards, from %.12g s to %.12g s; sort the "
                        "corners by time",
                        last->time, corner.time);
    QCR_PUSH(pool, self->corners, self->count, corner);
    return QCR_OK;
}

static bool names_time(const char *heading)
{
    return qcr_starts_with(heading, "time") || qcr_same_word(heading, "t");
}

static bool lacks_unit(const qcr_sheet *sheet, size_t column, double value)
{
    const char *cell = sheet->cells[column];
    return value != 0 && !sheet->units[column] && qcr_is_digit(cell[strlen(cell) - 1]);
}

qcr_status qcr_waveform_read(qcr_pool *pool, const char *name, const char *text, qcr_unit unit,
                             const qcr_symbols *symbols, qcr_waveform *self, bool *unlabelled)
{
    QCR_SCRATCH(scratch);
    qcr_sheet sheet;
    QCR_TRY(qcr_sheet_open(&scratch, name, text, &sheet));
    if (sheet.columns != 2)
        return QCR_FAIL(QCR_BAD_INPUT, "%s:%zu: %zu columns; a waveform has two, time and value",
                        name, sheet.line + 1, sheet.columns);
    const size_t time = names_time(sheet.headings[1]) && !names_time(sheet.headings[0]);
    *unlabelled = false;
    for (bool found;;) {
        QCR_TRY(qcr_sheet_next(&sheet, &found));
        if (!found)
            return QCR_OK;
        qcr_corner corner;
        QCR_TRY(qcr_sheet_value(&sheet, time, QCR_SECOND, NULL, &corner.time));
        QCR_TRY(qcr_sheet_value(&sheet, 1 - time, unit, symbols, &corner.value));
        *unlabelled |= lacks_unit(&sheet, time, corner.time) ||
                       (unit != QCR_PLAIN && lacks_unit(&sheet, 1 - time, corner.value));
        const qcr_status added = qcr_waveform_add(pool, self, corner);
        if (added == QCR_BAD_INPUT)
            return QCR_SHEET_REFUSE(&sheet, "%s", qcr_last_error());
        QCR_TRY(added);
    }
}

void qcr_waveform_scale(qcr_waveform *self, double factor)
{
    for (size_t i = 0; i < self->count; i++)
        self->corners[i].value *= factor;
}

/* The number of corners that `when` has passed. */
static size_t passed(const qcr_waveform *self, qcr_instant when)
{
    size_t low = 0;
    for (size_t high = self->count; low < high;) {
        const size_t middle = (low + high) / 2;
        const double ahead = self->corners[middle].time - when.origin;
        if (ahead <= 0 || ahead < when.offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

double qcr_waveform_at(const qcr_waveform *self, qcr_instant when)
{
    const size_t next = self->count > 1 ? passed(self, when) : 0;
    if (next == 0 || next == self->count)
        return self->corners[next ? next - 1 : 0].value;
    const qcr_corner left = self->corners[next - 1];
    const qcr_corner right = self->corners[next];
    const double share = ((when.origin - left.time) + when.offset) / (right.time - left.time);
    return share < 1 ? left.value + share * (right.value - left.value) : right.value;
}

static void widen(double range[2], double value)
{
    if (value < range[0])
        range[0] = value;
    if (value > range[1])
        range[1] = value;
}

void qcr_waveform_range(const qcr_waveform *self, double start, double end, double range[2])
{
    const qcr_instant first = {start, 0};
    const qcr_instant last = {start, end - start};
    range[0] = range[1] = qcr_waveform_at(self, first);
    widen(range, qcr_waveform_at(self, last));
    for (size_t i = passed(self, first), stop = passed(self, last); i < stop; i++)
        widen(range, self->corners[i].value);
}

void qcr_waveform_extremes(const qcr_waveform *self, double range[2])
{
    range[0] = range[1] = self->corners[0].value;
    for (size_t i = 1; i < self->count; i++)
        widen(range, self->corners[i].value);
}
