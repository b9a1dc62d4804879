#include "scenario/value.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "scenario/sweep.h"
#include "scenario/waveform_table.h"

typedef struct {
    qcr_pool *pool;
    const qcr_key *key;
    qcr_settings *settings;
    qcr_point *report;
    qcr_unit unit;
    const qcr_node *typed;
    const qcr_sweep_axis *range; /* if the value lies between the ends of one */
    double share;                /* of the way along it */
    qcr_fact fact;
} reading;

#define REFUSE(self, ...) QCR_REFUSE((self)->settings, (self)->key->name, __VA_ARGS__)

static qcr_status parse(const reading *self, const qcr_node *node, qcr_unit unit, double *value)
{
    const qcr_quantity_rules rules = {unit, &self->settings->symbols};
    if (node->shape != QCR_SCALAR)
        return REFUSE(self, "it should be one value; several go under `sweep`");
    if (qcr_quantity_read(node->text, rules, value) != QCR_OK)
        return REFUSE(self, "cannot use '%.80s': %s", node->text, qcr_last_error());
    return QCR_OK;
}

static qcr_status parse_or_interpolate(const reading *self, double *value)
{
    if (!self->range)
        return parse(self, self->typed, self->unit, value);
    double from;
    double to;
    QCR_TRY(parse(self, self->range->from, self->unit, &from));
    QCR_TRY(parse(self, self->range->to, self->unit, &to));
    if (self->range->logarithmic && !(to / from > 0 && from != 0))
        return REFUSE(self, "a logarithmic range cannot reach or cross zero");
    *value = self->range->logarithmic ? from * pow(to / from, self->share)
                                      : from + self->share * (to - from);
    if (self->share == 1)
        *value = to;
    /* The middle of a range from -x to x is zero, not a rounding error. */
    if (!self->range->logarithmic && fabs(*value) < 1e-14 * fabs(to - from) && self->share > 0 &&
        self->share < 1)
        *value = 0;
    return QCR_OK;
}

static qcr_status check_size(const reading *self, double value)
{
    const qcr_key *key = self->key;
    const char *unit = qcr_unit_name(self->unit);
    const char *space = *unit ? " " : "";
    if (value < key->least || value > key->most)
        return REFUSE(self, "%.10g%s%s is out of range; it should be from %g to %g%s%s", value,
                      space, unit, key->least, key->most, space, unit);
    if (key->high > 0 && value != 0 && (fabs(value) < key->low || fabs(value) > key->high))
        return qcr_point_remark(
            self->report, QCR_WARNING, "implausible",
            "%s is %.4g%s%s, far from any real device; check its unit and prefix", key->name, value,
            space, unit);
    return QCR_OK;
}

static qcr_status read_quantity(reading *self, double *value)
{
    QCR_TRY(parse_or_interpolate(self, value));
    self->fact.value = *value;
    return check_size(self, *value);
}

static qcr_status read_whole(reading *self, double *value)
{
    QCR_TRY(parse_or_interpolate(self, value));
    if (!self->range && *value != floor(*value))
        return REFUSE(self, "'%.80s' should be a whole number", self->typed->text);
    self->fact.value = *value = round(*value);
    return check_size(self, *value);
}

/* Digits alone are read as an integer, since a double would round a long seed. */
static qcr_status read_seed(reading *self, int64_t *seed)
{
    const char *text = self->range ? "" : self->typed->text;
    char *end;
    errno = 0;
    *seed = strtoll(text, &end, 10);
    bool valid = errno == 0;
    if (end == text || *end) {
        double value;
        QCR_TRY(parse_or_interpolate(self, &value));
        valid = fabs(value) <= 0x1p53 && (self->range || value == floor(value));
        *seed = valid ? (int64_t)round(value) : 0;
    }
    if (!valid || *seed < 0)
        return REFUSE(self, "it should be a whole number from 0 to 2^63 - 1");
    if (*seed <= INT64_C(1) << 53)
        self->fact.value = (double)*seed;
    else
        self->fact.text = text;
    return QCR_OK;
}

/* The place of a word in "a, b, c", from 1; 0 if it is not there. */
static int place_of(const char *words, const char *text)
{
    qcr_short_text word = qcr_label("%s", qcr_same_word(text, "1/f")  ? "one_over_f"
                                          : qcr_same_word(text, "ou") ? "ornstein_uhlenbeck"
                                                                      : text);
    for (char *dash = word.text; (dash = strpbrk(dash, "- "));)
        *dash = '_';
    return qcr_place_in_list(words, word.text);
}

static qcr_status read_name(reading *self, const char **name)
{
    if (!*self->typed->text)
        return REFUSE(self, "it should be one word");
    QCR_TRY(qcr_pool_text(self->pool, self->typed->text, name));
    qcr_lower((char *)*name);
    self->fact.text = *name;
    return QCR_OK;
}

static qcr_status read_word(reading *self, const char *words, int *place)
{
    *place = place_of(words, self->typed->text);
    if (!*place)
        return REFUSE(self, "cannot use '%.80s'; it should be one of: %s", self->typed->text,
                      words);
    return read_name(self, &self->fact.text);
}

static qcr_status read_flag(reading *self, bool *flag)
{
    int place;
    QCR_TRY(read_word(self, "yes, no, true, false, on, off", &place));
    *flag = place % 2;
    return QCR_OK;
}

static qcr_status read_whole_or_word(reading *self, qcr_number_or_word *value)
{
    if (self->range || !qcr_is_letter(*self->typed->text))
        return read_whole(self, &value->number);
    if (read_word(self, self->key->words, &value->word) == QCR_BAD_INPUT)
        return REFUSE(self, "cannot use '%.80s'; it should be a whole number, or one of: %s",
                      self->typed->text, self->key->words);
    return self->fact.text ? QCR_OK : QCR_OUT_OF_MEMORY;
}

/* A list or a map stands among the parameters as it was typed, so that it can be set again. */
static qcr_status report_as_typed(reading *self)
{
    QCR_BUFFER(text);
    qcr_node_write(self->typed, "", NULL, NULL, &text);
    QCR_TRY(qcr_buffer_check(&text));
    return qcr_pool_text(self->pool, text.bytes, &self->fact.text);
}

/* In a sweep that would be no label. */
static qcr_status label_waveform(reading *self, const qcr_waveform *waveform, double peak)
{
    const qcr_scenario *scenario = self->settings->source;
    const size_t number =
        qcr_sweep_index(scenario, qcr_sweep_axis_of(scenario, self->key), self->settings->point) +
        1;
    const qcr_short_text label = qcr_label(
        "%zu: %s, %s", number, qcr_quantity_write(peak, self->unit, 4).text,
        qcr_quantity_write(waveform->corners[waveform->count - 1].time, QCR_SECOND, 4).text);
    return qcr_pool_text(self->pool, label.text, &self->fact.text);
}

static qcr_status read_corners(reading *self, qcr_waveform *waveform)
{
    for (size_t i = 0; i < self->typed->count; i++) {
        const qcr_node *pair = &self->typed->children[i];
        qcr_corner corner;
        if (pair->shape != QCR_LIST || pair->count != 2)
            return REFUSE(self, "corner %zu should be [time, value], as in [2 ns, 180 uV]", i + 1);
        QCR_TRY(parse(self, &pair->children[0], QCR_SECOND, &corner.time));
        QCR_TRY(parse(self, &pair->children[1], self->unit, &corner.value));
        const qcr_status added = qcr_waveform_add(self->pool, waveform, corner);
        if (added == QCR_BAD_INPUT)
            return REFUSE(self, "corner %zu: %s", i + 1, qcr_last_error());
        QCR_TRY(added);
    }
    if (waveform->count == 0)
        return REFUSE(self, "the list of corners is empty");
    return QCR_OK;
}

static qcr_status read_waveform_file(reading *self, const char *name, qcr_waveform *waveform)
{
    QCR_SCRATCH(scratch);
    const qcr_node *typed = self->typed;
    const qcr_waveform_options options = {.values = {.column = qcr_node_text(typed, "column"),
                                                     .scale = qcr_node_text(typed, "scale"),
                                                     .shift = qcr_node_text(typed, "shift")},
                                          .sample_rate = qcr_node_text(typed, "sample_rate"),
                                          .unit = self->unit,
                                          .symbols = &self->settings->symbols};
    qcr_sheet sheet;
    bool unlabelled;
    if (qcr_node_check_keys(typed, "file, column, scale, shift, sample_rate") != QCR_OK)
        return REFUSE(self, "%s", qcr_last_error());
    QCR_TRY(qcr_scenario_open_table(&scratch, self->settings->source, name, &sheet));
    QCR_TRY(qcr_waveform_read(self->pool, &sheet, options, waveform, &unlabelled));
    self->fact.text = name;
    if (!unlabelled || qcr_starts_with(name, QCR_ARRAY_PREFIX))
        return QCR_OK;
    return qcr_point_remark(self->report, QCR_WARNING, "units",
                            "%s gives no units, so it is read in SI (s, V); a header such as `time "
                            "(ns), bias (uV)` gives them",
                            name);
}

static qcr_status read_waveform(reading *self, qcr_waveform *waveform)
{
    const char *file = self->range ? NULL : qcr_table_reference(self->key, self->typed);
    if (!file && !self->range && self->typed->shape == QCR_MAP)
        return REFUSE(self, "a table needs its `file`, as in {file: pulse.csv, column: 2}");
    if (!file && (self->range || self->typed->shape != QCR_LIST)) {
        qcr_corner constant = {0};
        QCR_TRY(read_quantity(self, &constant.value));
        return qcr_waveform_add(self->pool, waveform, constant);
    }
    QCR_TRY(file ? read_waveform_file(self, file, waveform) : read_corners(self, waveform));
    double range[2];
    qcr_waveform_extremes(waveform, range);
    const double peak = -range[0] > range[1] ? range[0] : range[1];
    if (self->typed->shape != QCR_SCALAR)
        QCR_TRY(self->fact.role == QCR_SWEPT ? label_waveform(self, waveform, peak)
                                             : report_as_typed(self));
    return check_size(self, peak);
}

static qcr_status read_jumps(reading *self, qcr_jump_list *jumps)
{
    const char *file = qcr_table_reference(self->key, self->typed);
    if (!file)
        return REFUSE(self, "it should be the name of a CSV file");
    QCR_SCRATCH(scratch);
    qcr_sheet sheet;
    self->fact.text = file;
    QCR_TRY(qcr_scenario_open_table(&scratch, self->settings->source, file, &sheet));
    return qcr_jump_list_read(self->pool, &sheet, jumps);
}

static qcr_status read_row(reading *self, const qcr_node *row, qcr_numbers *numbers, size_t *count)
{
    if (row->shape != QCR_LIST || row->count == 0)
        return REFUSE(self, "it should be %s in brackets, such as [1, 2]",
                      self->key->type == QCR_KEY_MATRIX ? "a list of rows, each" : "a list");
    if (numbers->rows > 0 && row->count != numbers->columns)
        return REFUSE(self, "row %zu has %zu entries, and the first has %zu", numbers->rows + 1,
                      row->count, numbers->columns);
    numbers->columns = row->count;
    numbers->rows++;
    for (size_t i = 0; i < row->count; i++) {
        double value;
        QCR_TRY(parse(self, &row->children[i], self->unit, &value));
        QCR_TRY(check_size(self, value));
        QCR_PUSH(self->pool, numbers->values, *count, value);
    }
    return QCR_OK;
}

static qcr_status read_numbers(reading *self, qcr_numbers *numbers)
{
    size_t count = 0;
    if (self->key->type == QCR_KEY_LIST || self->typed->shape != QCR_LIST ||
        self->typed->count == 0) {
        QCR_TRY(read_row(self, self->typed, numbers, &count));
        return report_as_typed(self);
    }
    for (size_t i = 0; i < self->typed->count; i++)
        QCR_TRY(read_row(self, &self->typed->children[i], numbers, &count));
    return report_as_typed(self);
}

static qcr_status read_by_type(reading *self, void *field)
{
    switch (self->key->type) {
    case QCR_KEY_QUANTITY:
    case QCR_KEY_GATE:
        return read_quantity(self, field);
    case QCR_KEY_WHOLE:
        return read_whole(self, field);
    case QCR_KEY_SEED:
        return read_seed(self, field);
    case QCR_KEY_WORD:
        return read_word(self, self->key->words, field);
    case QCR_KEY_WHOLE_OR_WORD:
        return read_whole_or_word(self, field);
    case QCR_KEY_FLAG:
        return read_flag(self, field);
    case QCR_KEY_NAME:
        return read_name(self, field);
    case QCR_KEY_WAVEFORM:
        return read_waveform(self, field);
    case QCR_KEY_LIST:
    case QCR_KEY_MATRIX:
        return read_numbers(self, field);
    default:
        return read_jumps(self, field);
    }
}

qcr_status qcr_value_read(qcr_pool *pool, const qcr_key *key, const qcr_node *typed,
                          qcr_settings *settings, qcr_point *report)
{
    const bool energy = key->type == QCR_KEY_GATE && settings->refrigerator.kind == QCR_DOT;
    reading self = {.pool = pool,
                    .key = key,
                    .settings = settings,
                    .report = report,
                    .unit = energy ? QCR_JOULE : key->unit,
                    .typed = typed};
    self.fact = (qcr_fact){.role = typed ? QCR_PARAMETER : QCR_SWEPT,
                           .name = key->name,
                           .unit = qcr_unit_name(self.unit),
                           .value = NAN};
    if (!typed) {
        const qcr_sweep_axis *axis = qcr_sweep_axis_of(settings->source, key);
        const size_t index = qcr_sweep_index(settings->source, axis, settings->point);
        self.typed = axis->from ? axis->from : &axis->entry.value->children[index];
        self.range = axis->from ? axis : NULL;
        self.share = axis->from ? (double)index / (double)(axis->points - 1) : 0;
    }
    QCR_TRY(read_by_type(&self, (char *)settings + key->offset));
    return qcr_point_add_fact(report, self.fact);
}

void qcr_value_clear(const qcr_key *key, qcr_settings *settings)
{
    void *field = (char *)settings + key->offset;
    if (key->type == QCR_KEY_QUANTITY || key->type == QCR_KEY_GATE || key->type == QCR_KEY_WHOLE)
        *(double *)field = NAN;
    else if (key->type == QCR_KEY_WHOLE_OR_WORD)
        *(qcr_number_or_word *)field = (qcr_number_or_word){0, NAN};
}
