/* Powers are summed about a centre near the mean, or the fourth cumulant of a large count would
 * be lost in rounding (Chan, Golub and LeVeque, Am. Stat. 37, 242). Changes can be summed only
 * about a centre that stands still. So the points are cut into runs within which the means move
 * little; at the first point of each, its anchor, every shot adds its whole powers. All sums are
 * of whole numbers, and exact while they are below 2^53. */
#include "engine/course.h"

#include <math.h>
#include <string.h>

/* The counters that move are summed in pairs. A vector of counts holds its pair twice: a, b, a, b.
 */
enum { PAIR = 2, LANES = 2 * PAIR, MOST_PAIRS = QCR_MAX_COUNTERS / PAIR };
typedef double vector __attribute__((vector_size(LANES * sizeof(double))));

typedef struct {
    vector low;  /* a, b, a², b² */
    vector high; /* a³, b³, a⁴, b⁴ */
} power_sums;

/* A mean may move this far within a run of points, or two widths if that is more. */
static const double least_drift = 256;

struct qcr_course_block {
    const qcr_course *course;
    size_t pairs;
    size_t counters[QCR_MAX_COUNTERS]; /* the pairs, one after another */
    vector *steps;                     /* [channel pairs + pair] */
    vector *centres;                   /* [anchor pairs + pair] */
    power_sums *anchored;              /* the same */
    /* A row for each point, and a spare one for events at the very end. It has the changes of each
     * pair's sums, and then the moves into each cell less those out of it. */
    char *rows;
    size_t row_size;

    /* Of the shot in hand. */
    vector distances[MOST_PAIRS]; /* from the centres of the last anchor */
    double counts[QCR_MAX_COUNTERS];
    size_t next_anchor, gate, next_point;
};

static bool has_drifted(const qcr_course *self, size_t anchor, size_t point)
{
    for (size_t c = 0; c < QCR_MAX_COUNTERS; c++) {
        const size_t at = point * QCR_MAX_COUNTERS + c;
        const double drift =
            self->count_centres[at] - self->count_centres[anchor * QCR_MAX_COUNTERS + c];
        if (fabs(drift) > fmax(least_drift, 2 * self->count_widths[at]))
            return true;
    }
    return false;
}

qcr_status qcr_course_lay_out(qcr_pool *pool, qcr_course *self, qcr_job *job)
{
    const size_t points = self->grid->points;
    QCR_NEW(pool, self->anchors, points + 1);
    self->anchor_count = 1;
    for (size_t point = 1; point < points; point++)
        if (has_drifted(self, self->anchors[self->anchor_count - 1], point))
            self->anchors[self->anchor_count++] = point;
    self->anchors[self->anchor_count] = points;
    for (size_t c = 0; c < self->plan->network->counters; c++)
        self->counter_moves[c] = qcr_network_largest_step(self->plan->network, c) > 0;
    self->point_width = 1 + 2 * self->quantities + QCR_POWERS * self->plan->network->counters;
    self->sums = qcr_job_reserve(job, points * self->point_width);
    return QCR_OK;
}

qcr_course_point qcr_course_point_of(const qcr_course *self, const double *tally, size_t point)
{
    const double *own = tally + point * self->point_width;
    return (qcr_course_point){.shots = own[0],
                              .quantities = (const double(*)[2])(own + 1),
                              .powers =
                                  (const double(*)[QCR_POWERS])(own + 1 + 2 * self->quantities)};
}

static size_t cells_per_point(const qcr_course *self)
{
    return self->plan->schedule.gates * self->plan->network->state_count;
}

static power_sums *changes_at(const qcr_course_block *self, size_t point)
{
    return (power_sums *)(self->rows + point * self->row_size);
}

/* At [gate states + state]. */
static int32_t *moves_at(const qcr_course_block *self, size_t point)
{
    return (int32_t *)(changes_at(self, point) + self->pairs);
}

/* A last pair is filled up with a counter that stands still. */
static void choose_pairs(qcr_course_block *self)
{
    size_t moving = 0;
    size_t still = QCR_MAX_COUNTERS;
    for (size_t c = 0; c < QCR_MAX_COUNTERS; c++) {
        if (self->course->counter_moves[c])
            self->counters[moving++] = c;
        else
            self->counters[--still] = c;
    }
    self->pairs = moving > 0 ? (moving + 1) / PAIR : 1;
}

/* Spreads a value for each counter over the vectors of the pairs. */
static void spread(const qcr_course_block *self, const double *values, vector *pairs)
{
    for (size_t pair = 0; pair < self->pairs; pair++)
        for (size_t lane = 0; lane < LANES; lane++)
            pairs[pair][lane] = values[self->counters[pair * PAIR + lane % PAIR]];
}

qcr_status qcr_course_open(qcr_pool *pool, const qcr_course *self, qcr_course_block **block)
{
    const qcr_network *network = self->plan->network;
    const size_t move_lines = cells_per_point(self) * sizeof(int32_t) / QCR_CACHE_LINE + 1;
    qcr_course_block *own;
    QCR_NEW_ALIGNED(pool, own, 1);
    own->course = self;
    choose_pairs(own);
    own->row_size = own->pairs * sizeof(power_sums) + move_lines * QCR_CACHE_LINE;
    QCR_NEW_ALIGNED(pool, own->rows, (self->grid->points + 1) * own->row_size);
    QCR_NEW_ALIGNED(pool, own->steps, network->channel_count * own->pairs);
    QCR_NEW_ALIGNED(pool, own->centres, self->anchor_count * own->pairs);
    QCR_NEW_ALIGNED(pool, own->anchored, self->anchor_count * own->pairs);
    *block = own;

    for (size_t c = 0; c < network->channel_count; c++)
        spread(own, network->channels[c].steps, own->steps + c * own->pairs);
    for (size_t a = 0; a < self->anchor_count; a++)
        spread(own, self->count_centres + self->anchors[a] * QCR_MAX_COUNTERS,
               own->centres + a * own->pairs);
    return QCR_OK;
}

QCR_INLINE power_sums powers_of(const vector *distance)
{
    const vector square = *distance * *distance;
    const vector low = {(*distance)[0], (*distance)[1], square[2], square[3]};
    return (power_sums){.low = low, .high = low * square};
}

/* Gives the anchors before `point` the counts so far. */
QCR_INLINE void pass_anchors(qcr_course_block *self, size_t point)
{
    for (; self->course->anchors[self->next_anchor] < point; self->next_anchor++) {
        for (size_t pair = 0; pair < self->pairs; pair++) {
            const size_t at = self->next_anchor * self->pairs + pair;
            self->distances[pair] += self->centres[at - self->pairs] - self->centres[at];
            const power_sums own = powers_of(&self->distances[pair]);
            self->anchored[at].low += own.low;
            self->anchored[at].high += own.high;
        }
    }
}

/* Reads events from `first` on, until one lies past the next anchor. Returns that one. */
QCR_INLINE size_t read_run(qcr_course_block *self, const qcr_tape *tape, const double *repeats,
                           size_t first, size_t pairs)
{
    const qcr_course *course = self->course;
    const qcr_jump *jumps = course->plan->network->jumps;
    const vector *steps = self->steps;
    const double points_per_second = course->grid->points_per_second;
    const size_t anchor = course->anchors[self->next_anchor];
    const size_t end = anchor + 1 < course->grid->points ? anchor : course->grid->points;
    const size_t gate_cell = self->gate * course->plan->network->state_count;
    const size_t row_size = self->row_size;
    const size_t length = tape->length;
    char *second_row = (char *)changes_at(self, 1);
    vector distances[MOST_PAIRS] = {0};
    power_sums before[MOST_PAIRS] = {0};
#pragma GCC unroll 4
    for (size_t pair = 0; pair < pairs; pair++) {
        distances[pair] = self->distances[pair];
        before[pair] = powers_of(&distances[pair]);
    }
    size_t i = first;
    for (; i < length; i++) {
        const size_t interval = (size_t)(int64_t)(tape->times[i] * points_per_second);
        if (QCR_RARELY(interval >= end))
            break;
        const qcr_jump jump = jumps[tape->jumps[i]];
        power_sums *changes = (power_sums *)(second_row + interval * row_size);
        int32_t *moves = (int32_t *)(changes + pairs) + gate_cell;
        moves[jump.from]--;
        moves[jump.to]++;
#pragma GCC unroll 4
        for (size_t pair = 0; pair < pairs; pair++) {
            distances[pair] += steps[jump.channel * pairs + pair] * (repeats ? repeats[i] : 1);
            const power_sums after = powers_of(&distances[pair]);
            changes[pair].low += after.low - before[pair].low;
            changes[pair].high += after.high - before[pair].high;
            before[pair] = after;
        }
    }
#pragma GCC unroll 4
    for (size_t pair = 0; pair < pairs; pair++)
        self->distances[pair] = distances[pair];
    return i;
}

/* The usual cases are compiled apart, without their tests. */
QCR_INLINE void read_events(qcr_course_block *self, const qcr_shot *shot)
{
    const qcr_tape *tape = &shot->tape;
    for (size_t i = 0;;) {
        if (self->pairs == 1 && !shot->repeats)
            i = read_run(self, tape, NULL, i, 1);
        else if (self->pairs == 2)
            i = read_run(self, tape, shot->repeats, i, 2);
        else
            i = read_run(self, tape, shot->repeats, i, self->pairs);
        if (i == tape->length)
            return;
        pass_anchors(self, qcr_point_after(self->course->grid, tape->times[i]));
    }
}

/* At the first anchor all counts are 0, and so are their centres. */
QCR_INLINE void start_shot(qcr_course_block *self, size_t cell)
{
#pragma GCC unroll 4
    for (size_t pair = 0; pair < MOST_PAIRS; pair++)
        self->distances[pair] = (vector){0};
    self->next_anchor = 1;
    moves_at(self, 0)[cell]++;
}

QCR_INLINE void finish_shot(qcr_course_block *self)
{
    const qcr_course *course = self->course;
    if (self->next_anchor < course->anchor_count)
        pass_anchors(self, course->grid->points);
    const vector *centres = self->centres + (course->anchor_count - 1) * self->pairs;
    for (size_t pair = 0; pair < self->pairs; pair++) {
        const vector counts = self->distances[pair] + centres[pair];
        self->counts[self->counters[pair * PAIR]] = counts[0];
        self->counts[self->counters[pair * PAIR + 1]] = counts[1];
    }
}

QCR_INLINE void read_tape(qcr_course_block *self, const qcr_shot *shot)
{
    const size_t states = self->course->plan->network->state_count;
    if (shot->fresh) {
        start_shot(self, shot->gate * states + shot->first_state);
    } else if (shot->gate != self->gate) {
        int32_t *moves = moves_at(self, self->next_point) + shot->first_state;
        moves[self->gate * states]--;
        moves[shot->gate * states]++;
    }
    self->gate = shot->gate;
    read_events(self, shot);
    if (qcr_shot_is_over(shot))
        finish_shot(self);
    else
        self->next_point = qcr_point_after(self->course->grid, shot->reached);
}

QCR_AVX2 static void read_tape_avx2(qcr_course_block *self, const qcr_shot *shot)
{
    read_tape(self, shot);
}

static void read_tape_portable(qcr_course_block *self, const qcr_shot *shot)
{
    read_tape(self, shot);
}

void qcr_course_read(qcr_course_block *self, const qcr_shot *shot)
{
    (self->course->plan->schedule.tables->avx2 ? read_tape_avx2 : read_tape_portable)(self, shot);
}

const double *qcr_course_counts(const qcr_course_block *self)
{
    return self->counts;
}

/* Returns the number of shots. */
static double add_quantities(const qcr_course *self, size_t point, const int32_t *occupation,
                             double *sums)
{
    const size_t states = self->plan->network->state_count;
    double shots = 0;
    for (size_t cell = 0; cell < cells_per_point(self); cell++) {
        if (occupation[cell] == 0)
            continue;
        const size_t slice = cell / states * self->slices + point % self->slices;
        const size_t first = slice * self->quantities * states + cell % states;
        shots += occupation[cell];
        for (size_t q = 0; q < self->quantities; q++) {
            const double distance = self->readings[first + q * states] -
                                    self->quantity_centres[point * self->quantities + q];
            sums[2 * q] += occupation[cell] * distance;
            sums[2 * q + 1] += occupation[cell] * distance * distance;
        }
    }
    return shots;
}

/* Moves each counter's sums from the centre of the anchor to that of the point, binomially. */
static void add_powers(const qcr_course_block *self, size_t anchor, size_t point, double shots,
                       const power_sums *running, double *sums)
{
    const qcr_course *course = self->course;
    for (size_t place = 0; place < self->pairs * PAIR; place++) {
        const size_t c = self->counters[place];
        const size_t lane = place % PAIR;
        const power_sums *own = &running[place / PAIR];
        const double shift = course->count_centres[anchor * QCR_MAX_COUNTERS + c] -
                             course->count_centres[point * QCR_MAX_COUNTERS + c];
        double powers[1 + QCR_POWERS] = {shots, own->low[lane], own->low[PAIR + lane],
                                         own->high[lane], own->high[PAIR + lane]};
        for (size_t lowest = 1; lowest <= QCR_POWERS; lowest++)
            for (size_t k = QCR_POWERS; k >= lowest; k--)
                powers[k] += shift * powers[k - 1];
        for (size_t k = 0; k < QCR_POWERS && course->counter_moves[c]; k++)
            sums[c * QCR_POWERS + k] += powers[1 + k];
    }
}

/* Adds one row to another. */
static void add_row(const qcr_course_block *self, size_t from, size_t to)
{
    for (size_t pair = 0; pair < self->pairs; pair++) {
        changes_at(self, to)[pair].low += changes_at(self, from)[pair].low;
        changes_at(self, to)[pair].high += changes_at(self, from)[pair].high;
    }
    const int32_t *moves = moves_at(self, from);
    int32_t *sums = moves_at(self, to);
    for (size_t cell = 0; cell < cells_per_point(self->course); cell++)
        sums[cell] += moves[cell];
}

/* The first row becomes the running sum of the rows. */
void qcr_course_close(qcr_course_block *self, double *tally)
{
    const qcr_course *course = self->course;
    const size_t points = course->grid->points;
    power_sums *running = changes_at(self, 0);
    size_t anchor = 0;
    add_row(self, points, points - 1);
    for (size_t point = 0; point < points; point++) {
        double *sums = tally + point * course->point_width;
        if (point > 0)
            add_row(self, point, 0);
        anchor += point == course->anchors[anchor + 1];
        if (point == course->anchors[anchor])
            memcpy(running, self->anchored + anchor * self->pairs, self->pairs * sizeof *running);
        const double shots = add_quantities(course, point, moves_at(self, 0), sums + 1);
        sums[0] += shots;
        add_powers(self, course->anchors[anchor], point, shots, running,
                   sums + 1 + 2 * course->quantities);
    }
}
