#include "scenario/waveform.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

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

void qcr_waveform_scale(qcr_waveform *self, double factor)
{
    for (size_t i = 0; i < self->count; i++)
        self->corners[i].value *= factor;
}

static bool has_passed(qcr_corner corner, qcr_instant when)
{
    const double ahead = corner.time - when.origin;
    return ahead <= 0 || ahead < when.offset;
}

/* The number of corners that `when` has passed. An instrument's samples are evenly spaced, so the
 * search begins with a guess. */
static size_t passed(const qcr_waveform *self, qcr_instant when)
{
    const qcr_corner *corners = self->corners;
    const double last = (double)(int64_t)self->count - 1;
    const double guess = (when.origin + when.offset - corners[0].time) *
                         (last / (corners[self->count - 1].time - corners[0].time));
    size_t low = 0;
    size_t high = self->count;
    if (guess >= 1 && guess + 2 <= last) {
        const size_t near = (size_t)(int64_t)guess;
        if (has_passed(corners[near], when) && !has_passed(corners[near + 1], when))
            return near + 1;
        if (has_passed(corners[near - 1], when) && !has_passed(corners[near + 2], when)) {
            low = near;
            high = near + 2;
        }
    }
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (has_passed(corners[middle], when))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The slope of the straight line from a corner to the next. */
static double slope_after(const qcr_waveform *self, size_t i)
{
    const qcr_corner *corner = &self->corners[i];
    if (i + 1 == self->count || corner[1].time == corner->time)
        return 0;
    return (corner[1].value - corner->value) / (corner[1].time - corner->time);
}

/* The filter's response to a line V + st is V + s(t - τ), plus a transient that decays as e^(-t/τ).
 */
static double filtered_after(const qcr_waveform *self, size_t i, double time)
{
    const double tau = self->time_constant;
    const double input = self->corners[i].value;
    const double x = time / tau;
    if (x > QCR_FILTER_MEMORY - 1)
        return input + slope_after(self, i) * (time - tau);
    return input + (self->filtered[i] - input) * exp(-x) +
           slope_after(self, i) * tau * (x + expm1(-x));
}

double qcr_waveform_at(const qcr_waveform *self, qcr_instant when)
{
    const size_t next = self->count > 1 ? passed(self, when) : 0;
    if (next == 0)
        return self->corners[0].value;
    const qcr_corner left = self->corners[next - 1];
    const double since = (when.origin - left.time) + when.offset;
    if (self->filtered)
        return filtered_after(self, next - 1, since);
    if (next == self->count)
        return left.value;
    const qcr_corner right = self->corners[next];
    const double share = since / (right.time - left.time);
    return share < 1 ? left.value + share * (right.value - left.value) : right.value;
}

double qcr_waveform_before(const qcr_waveform *self, double time)
{
    size_t first = passed(self, (qcr_instant){time, 0});
    while (first > 0 && self->corners[first - 1].time == time)
        first--;
    if (first < self->count && self->corners[first].time == time)
        return self->corners[first].value;
    return qcr_waveform_at(self, (qcr_instant){time, 0});
}

qcr_status qcr_waveform_filter(qcr_pool *pool, qcr_waveform *self, double time_constant)
{
    qcr_waveform behind = {.time_constant = time_constant};
    QCR_TRY(qcr_waveform_add(pool, &behind, (qcr_corner){0, qcr_waveform_before(self, 0)}));
    for (size_t i = 0; i < self->count; i++)
        if (self->corners[i].time >= 0)
            QCR_TRY(qcr_waveform_add(pool, &behind, self->corners[i]));
    QCR_NEW(pool, behind.filtered, behind.count);
    behind.filtered[0] = behind.corners[0].value;
    for (size_t i = 1; i < behind.count; i++) {
        const double length = behind.corners[i].time - behind.corners[i - 1].time;
        behind.filtered[i] = filtered_after(&behind, i - 1, length);
    }
    *self = behind;
    return QCR_OK;
}

static void widen(double range[2], double value)
{
    if (value < range[0])
        range[0] = value;
    if (value > range[1])
        range[1] = value;
}

/* Between two corners a filtered value turns at most once, where it meets its input. */
static void widen_by_turn(const qcr_waveform *self, size_t i, double start, double end,
                          double range[2])
{
    const double lag = slope_after(self, i) * self->time_constant;
    const double ratio = (self->filtered[i] - self->corners[i].value) / lag;
    if (lag == 0 || ratio <= 0)
        return;
    const double since = self->time_constant * log1p(ratio);
    const double time = self->corners[i].time + since;
    if (time > start && time < end && time < self->corners[i + 1].time)
        widen(range, filtered_after(self, i, since));
}

void qcr_waveform_range(const qcr_waveform *self, double start, double end, double range[2])
{
    const qcr_instant first = {start, 0};
    const qcr_instant last = {start, end - start};
    const size_t from = passed(self, first);
    const size_t stop = passed(self, last);
    range[0] = range[1] = qcr_waveform_at(self, first);
    widen(range, qcr_waveform_at(self, last));
    for (size_t i = from; i < stop; i++)
        widen(range, self->filtered ? self->filtered[i] : self->corners[i].value);
    for (size_t i = from > 0 ? from - 1 : 0; self->filtered && i < stop; i++)
        widen_by_turn(self, i, start, end, range);
}

void qcr_waveform_extremes(const qcr_waveform *self, double range[2])
{
    range[0] = range[1] = self->corners[0].value;
    for (size_t i = 1; i < self->count; i++)
        widen(range, self->corners[i].value);
}
