#include "scenario/jump_list.h"

#include <math.h>
#include <string.h>

enum { FROM, TO, RATE, FIRST_COUNTER };

typedef struct {
    size_t column[FIRST_COUNTER + QCR_MAX_COUNTERS];
} layout;

static qcr_status add_counter(qcr_pool *pool, const qcr_sheet *sheet, size_t column,
                              qcr_jump_list *self, layout *where)
{
    char *name;
    QCR_COPY(pool, name, sheet->columns[column].heading,
             strlen(sheet->columns[column].heading) + 1);
    for (char *gap = name; (gap = strpbrk(gap, " -"));)
        *gap = '_';
    const size_t length = strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_");
    if (length == 0 || length > 40 || name[length])
        return QCR_SHEET_REFUSE(
            sheet, "column %zu, '%.60s': a counter's name is up to 40 letters, digits and _",
            column + 1, name);
    for (size_t c = 0; c < self->counters; c++)
        if (strcmp(self->counter_names[c], name) == 0)
            return QCR_SHEET_REFUSE(sheet, "the column '%s' is given twice", name);
    if (self->counters == QCR_MAX_COUNTERS)
        return QCR_SHEET_REFUSE(sheet, "more than the limit of %d counters", QCR_MAX_COUNTERS);
    where->column[FIRST_COUNTER + self->counters] = column;
    self->counter_names[self->counters++] = name;
    return QCR_OK;
}

static qcr_status read_layout(qcr_pool *pool, const qcr_sheet *sheet, qcr_jump_list *self,
                              layout *where)
{
    static const char *const names[] = {"from", "to", "rate"};
    size_t seen[FIRST_COUNTER] = {0};
    bool is_counter[QCR_SHEET_COLUMNS];
    for (size_t column = 0; column < sheet->layout.count; column++) {
        const qcr_column_kind kind = sheet->layout.kinds[column];
        is_counter[column] = kind != QCR_REMARK_COLUMN && kind != QCR_INDEX_COLUMN;
        for (size_t k = 0; k < FIRST_COUNTER; k++) {
            if (strcmp(sheet->columns[column].heading, names[k]) == 0) {
                where->column[k] = column;
                is_counter[column] = false;
                seen[k]++;
            }
        }
    }
    for (size_t k = 0; k < FIRST_COUNTER; k++)
        if (seen[k] != 1)
            return QCR_FAIL(QCR_BAD_INPUT,
                            "%s:%zu: the header should have one column '%s', as in from,to,rate",
                            sheet->name, sheet->line ? sheet->line : 1, names[k]);
    for (size_t column = 0; column < sheet->layout.count; column++)
        if (is_counter[column])
            QCR_TRY(add_counter(pool, sheet, column, self, where));
    return QCR_OK;
}

static qcr_status read_whole(const qcr_sheet *sheet, size_t column, double most, double *value)
{
    QCR_TRY(qcr_sheet_value(sheet, column, QCR_PLAIN, NULL, value));
    if (*value != floor(*value) || fabs(*value) > most)
        return QCR_SHEET_REFUSE(sheet, "%s: '%s' should be a whole number, of size up to %g",
                                sheet->columns[column].heading, sheet->cells[column], most);
    return QCR_OK;
}

static qcr_status read_jump(const qcr_sheet *sheet, const layout *where, size_t counters,
                            qcr_listed_jump *jump)
{
    QCR_TRY(read_whole(sheet, where->column[FROM], 1e15, &jump->from));
    QCR_TRY(read_whole(sheet, where->column[TO], 1e15, &jump->to));
    QCR_TRY(qcr_sheet_value(sheet, where->column[RATE], QCR_PER_SECOND, NULL, &jump->rate));
    if (jump->rate < 0 || jump->rate > 1e100)
        return QCR_SHEET_REFUSE(sheet, "rate: '%s' should be from 0 to 1e100 /s",
                                sheet->cells[where->column[RATE]]);
    for (size_t c = 0; c < counters; c++) {
        const size_t column = where->column[FIRST_COUNTER + c];
        double step = 0;
        if (*sheet->cells[column])
            QCR_TRY(read_whole(sheet, column, 1e9, &step));
        jump->steps[c] = (int)step;
    }
    return QCR_OK;
}

qcr_status qcr_jump_list_read(qcr_pool *pool, qcr_sheet *sheet, qcr_jump_list *self)
{
    layout where = {0};

    QCR_TRY(read_layout(pool, sheet, self, &where));
    for (bool found;;) {
        QCR_TRY(qcr_sheet_next(sheet, &found));
        if (!found)
            return QCR_OK;
        if (self->count == QCR_MAX_JUMPS)
            return QCR_SHEET_REFUSE(sheet, "more than the limit of %d jumps", QCR_MAX_JUMPS);
        qcr_listed_jump jump = {0};
        QCR_TRY(read_jump(sheet, &where, self->counters, &jump));
        QCR_PUSH(pool, self->jumps, self->count, jump);
    }
}
