#include "scenario/sweep.h"

#include <math.h>
#include <string.h>

static qcr_status read_range(const qcr_node *range, qcr_sweep_axis *axis)
{
    const qcr_node *points = qcr_node_child(range, "points");
    const qcr_node *scale = qcr_node_child(range, "scale");
    const qcr_key_type type = axis->key->type;
    axis->from = qcr_node_child(range, "from");
    axis->to = qcr_node_child(range, "to");
    if (!axis->from || !axis->to || !points || range->count != (scale ? 4 : 3))
        return QCR_FAIL(
            QCR_BAD_INPUT,
            "it should be a list, or {from: …, to: …, points: …} with an optional `scale: log`");
    if (type == QCR_KEY_WORD || type == QCR_KEY_FLAG || type == QCR_KEY_NAME ||
        type == QCR_KEY_JUMPS || type == QCR_KEY_LIST || type == QCR_KEY_MATRIX)
        return QCR_FAIL(QCR_BAD_INPUT, "it is no number and has no range; give a list");
    axis->logarithmic =
        scale && (qcr_same_word(scale->text, "log") || qcr_same_word(scale->text, "logarithmic"));
    if (scale && !axis->logarithmic && !qcr_same_word(scale->text, "linear"))
        return QCR_FAIL(QCR_BAD_INPUT, "scale should be linear or log");
    double count;
    if (qcr_quantity_read(points->text, (qcr_quantity_rules){QCR_PLAIN}, &count) != QCR_OK ||
        count != floor(count) || count < 2 || count > QCR_MAX_SWEEP_POINTS)
        return QCR_FAIL(QCR_BAD_INPUT, "points should be a whole number from 2 to the limit of %d",
                        QCR_MAX_SWEEP_POINTS);
    axis->points = (size_t)count;
    return QCR_OK;
}

static qcr_status add_axis(qcr_scenario *self, qcr_sweep_axis axis)
{
    if (axis.key->type == QCR_KEY_TASK)
        return QCR_FAIL(QCR_BAD_INPUT, "the keys of fit and optimize cannot be swept");
    if (axis.entry.value->shape != QCR_LIST)
        QCR_TRY(read_range(axis.entry.value, &axis));
    if (axis.points == 0)
        return QCR_FAIL(QCR_BAD_INPUT, "the list is empty");
    if (self->axis_count == QCR_MAX_SWEEP_KEYS)
        return QCR_FAIL(QCR_BAD_INPUT, "more than the limit of %d swept keys", QCR_MAX_SWEEP_KEYS);
    if (qcr_sweep_points(self) * axis.points > QCR_MAX_SWEEP_POINTS)
        return QCR_FAIL(QCR_BAD_INPUT, "the grid would have %zu points, above the limit of %d",
                        qcr_sweep_points(self) * axis.points, QCR_MAX_SWEEP_POINTS);
    self->axes[self->axis_count++] = axis;
    return QCR_OK;
}

qcr_status qcr_sweep_add(qcr_scenario *self, const qcr_key *key, qcr_entry entry)
{
    if (add_axis(self, (qcr_sweep_axis){key, entry, entry.value->count}) != QCR_OK)
        return QCR_FAIL(QCR_BAD_INPUT, "%s: sweep of %s: %s", qcr_scenario_place(self, entry).text,
                        key->name, qcr_last_error());
    return QCR_OK;
}

void qcr_sweep_remove(qcr_scenario *self, const qcr_key *key)
{
    size_t kept = 0;
    for (size_t i = 0; i < self->axis_count; i++)
        if (self->axes[i].key != key)
            self->axes[kept++] = self->axes[i];
    self->axis_count = kept;
}

size_t qcr_sweep_points(const qcr_scenario *self)
{
    size_t points = 1;
    for (size_t i = 0; i < self->axis_count; i++)
        points *= self->axes[i].points;
    return points;
}

qcr_status qcr_sweep_check_point(const qcr_scenario *self, size_t number)
{
    if (number < 1 || number > qcr_sweep_points(self))
        return QCR_FAIL(QCR_BAD_INPUT, "there is no point %zu; they are numbered from 1 to %zu",
                        number, qcr_sweep_points(self));
    return QCR_OK;
}

size_t qcr_sweep_index(const qcr_scenario *self, const qcr_sweep_axis *axis, size_t point)
{
    for (const qcr_sweep_axis *faster = axis + 1; faster < self->axes + self->axis_count; faster++)
        point /= faster->points;
    return point % axis->points;
}
