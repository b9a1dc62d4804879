#include "fit/state.h"

#include <stdlib.h>
#include <string.h>

#include "inference/task.h"

const char *const qcr_instrument_names[] = {"voltage_offset", "current_offset", "series_resistance",
                                            "scale",          "offset",         "phonon_coupling"};

const qcr_node *qcr_curve_option(const qcr_curve *self, const char *name)
{
    /* A table's own `scale` is short for its `y_scale`. */
    const qcr_node *own = strcmp(name, "scale") == 0 ? NULL : qcr_node_child(self->typed, name);
    if (!own && qcr_starts_with(name, "y_"))
        own = qcr_node_child(self->typed, name + strlen("y_"));
    const qcr_short_text key = qcr_label("fit.%s", name);
    return own || !qcr_key_find(key.text) ? own : qcr_task_node(&self->scenario, key.text);
}

static bool is_named(const qcr_parameter *own, const char *name)
{
    return strcmp(own->key ? own->key->name : qcr_instrument_names[own->instrument], name) == 0;
}

const qcr_parameter *qcr_fit_find(const qcr_fit_state *self, const char *name)
{
    for (size_t k = 0; k < self->parameter_count; k++)
        if (is_named(&self->parameters[k], name))
            return &self->parameters[k];
    return NULL;
}

bool qcr_guess_set(qcr_guess *self, const qcr_fit_state *fit, const char *name, double value)
{
    for (size_t k = 0; k < fit->parameter_count; k++) {
        const qcr_parameter *own = &fit->parameters[k];
        if (is_named(own, name))
            self->values[k] = fmin(fmax(value, own->least), own->most);
    }
    return qcr_fit_find(fit, name) != NULL;
}

qcr_guess qcr_fit_values(const qcr_fit_state *self)
{
    qcr_guess guess = {0};
    for (size_t k = 0; k < self->parameter_count; k++)
        guess.values[k] = self->parameters[k].value;
    return guess;
}

void qcr_fit_set_values(qcr_fit_state *self, const qcr_guess *guess)
{
    for (size_t k = 0; k < self->parameter_count; k++)
        self->parameters[k].value = guess->values[k];
}

bool qcr_fit_is_cheap(const qcr_fit_state *self)
{
    for (size_t c = 0; c < self->curve_count; c++)
        if (!self->curves[c].is_plain)
            return false;
    return true;
}

double qcr_fit_residual(const qcr_fit_state *self, size_t point)
{
    return (self->model[point] - self->data[point].y) / self->data[point].error;
}

double qcr_fit_chi_squared(const qcr_fit_state *self)
{
    double sum = 0;
    for (size_t i = 0; i < self->count; i++) {
        const double residual = qcr_fit_residual(self, i);
        sum += pow(self->is_robust ? asinh(residual) : residual, 2);
    }
    return sum;
}

qcr_status qcr_fit_fork(qcr_pool *pool, const qcr_fit_state *self, qcr_fit_state **other)
{
    QCR_COPY(pool, *other, self, 1);
    QCR_NEW(pool, (*other)->model, self->count);
    (*other)->pool = pool;
    (*other)->slopes = NULL;
    return QCR_OK;
}

static int by_x(const void *first, const void *second)
{
    const qcr_datum *a = *(qcr_datum *const *)first;
    const qcr_datum *b = *(qcr_datum *const *)second;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a > b) - (a < b);
}

qcr_status qcr_curve_sorted(qcr_pool *pool, const qcr_fit_state *fit, const qcr_curve *self,
                            qcr_datum ***sorted)
{
    QCR_NEW(pool, *sorted, self->count);
    for (size_t i = 0; i < self->count; i++)
        (*sorted)[i] = &fit->data[self->first + i];
    qsort((void *)*sorted, self->count, sizeof(qcr_datum *), by_x);
    return QCR_OK;
}

/* Half of the points are spread evenly, and half crowd around x = 0, where a wide sweep has its
 * gap.
 */
static qcr_status thin_curve(const qcr_fit_state *whole, const qcr_curve *curve, size_t most,
                             qcr_fit_state *thin)
{
    QCR_SCRATCH(scratch);
    qcr_datum **sorted;
    QCR_TRY(qcr_curve_sorted(&scratch, whole, curve, &sorted));
    const double width = 0.02 * curve->x_size;
    const double from = asinh(sorted[0]->x / width);
    const double span = asinh(sorted[curve->count - 1]->x / width) - from;
    double reached = -1;
    for (size_t i = 0; i < curve->count; i++) {
        const double crowded = span > 0 ? (asinh(sorted[i]->x / width) - from) / span : 0;
        const double place = floor((double)most * ((double)i / (double)curve->count + crowded) / 2);
        if (place > reached || curve->count <= most)
            thin->data[thin->count++] = *sorted[i];
        reached = place;
    }
    return QCR_OK;
}

qcr_status qcr_fit_thin(qcr_pool *pool, const qcr_fit_state *self, size_t most,
                        qcr_fit_state **other)
{
    QCR_TRY(qcr_fit_fork(pool, self, other));
    qcr_fit_state *thin = *other;
    QCR_COPY(pool, thin->curves, self->curves, self->curve_count);
    QCR_NEW(pool, thin->data, self->count);
    thin->count = 0;
    for (size_t c = 0; c < self->curve_count; c++) {
        thin->curves[c].first = thin->count;
        QCR_TRY(thin_curve(self, &self->curves[c], most + 2 * self->parameter_count, thin));
        thin->curves[c].count = thin->count - thin->curves[c].first;
    }
    return QCR_OK;
}
