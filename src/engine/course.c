/* Powers are summed about a centre near the mean, or the fourth cumulant of a large count would
 * be lost in rounding (Chan, Golub and LeVeque, Am. Stat. 37, 242). Changes can be summed only
 * about a centre that stands still. So the points are cut into runs within which the means move
 * little; at the first point of each, its anchor, every shot adds its whole powers. All sums are
 * of whole numbers, and exact while they are below 2^53. */
#include "engine/course.h"

#include <math.h>
#include <string.h>

/* The counters are summed four to a vector. */
enum { LANES = 4, MOST_GROUPS = QCR_MAX_COUNTERS / LANES };
typedef double vector
    __attribute__((vector_size(LANES * sizeof(double)), aligned(sizeof(double)), may_alias));

typedef struct {
    vector of[QCR_POWERS];
} power_sums;

/* A mean may move this far within a run of points, or two widths if that is more. */
static const double least_drift = 256;

struct qcr_course_block {
    const qcr_course *course;
    size_t groups;
    int32_t *moves; /* into each state, less those out: [(point gates + gate) states + state] */
    power_sums *changes;  /* [point groups + group] */
    power_sums *anchored; /* [anchor groups + group] */
    /* Of the shot in hand. */
    vector counts[MOST_GROUPS];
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

qcr_status qcr_course_open(qcr_pool *pool, const qcr_course *self, qcr_course_block **block)
{
    qcr_course_block *own;
    QCR_NEW(pool, own, 1);
    own->course = self;
    own->groups = self->plan->network->counters > LANES ? MOST_GROUPS : 1;
    QCR_NEW(pool, own->moves, self->grid->points * cells_per_point(self));
    QCR_NEW(pool, own->anchored, self->anchor_count * own->groups);
    /* One to spare, so that no vector need straddle two cache lines. */
    QCR_NEW(pool, own->changes, self->grid->points * own->groups + 1);
    own->changes = (power_sums *)((char *)own->changes + -(uintptr_t)own->changes % sizeof(vector));
    *block = own;
    return QCR_OK;
}

/* Of a group of counts, about the centres of the anchor before the next. */
QCR_INLINE power_sums powers_of(const qcr_course_block *self, size_t group, const vector *counts)
{
    const qcr_course *course = self->course;
    const double *centres =
        course->count_centres + course->anchors[self->next_anchor - 1] * QCR_MAX_COUNTERS;
    const vector distance = *counts - ((const vector *)centres)[group];
    const vector square = distance * distance;
    return (power_sums){{distance, square, square * distance, square * square}};
}

/* Gives the anchors before `point` the counts so far. */
static void pass_anchors(qcr_course_block *self, size_t point)
{
    while (self->course->anchors[self->next_anchor] < point) {
        power_sums *sums = self->anchored + self->next_anchor++ * self->groups;
        for (size_t g = 0; g < self->groups; g++) {
            const power_sums own = powers_of(self, g, &self->counts[g]);
            for (size_t k = 0; k < QCR_POWERS; k++)
                sums[g].of[k] += own.of[k];
        }
    }
}

/* Reads events from `first` on, until one lies past the next anchor. Returns that one. */
QCR_INLINE size_t read_run(qcr_course_block *self, const qcr_tape *tape, const double *repeats,
                           size_t first, size_t groups)
{
    const qcr_network *network = self->course->plan->network;
    const qcr_time_grid grid = *self->course->grid;
    const size_t cells = cells_per_point(self->course);
    const size_t last_point = self->course->anchors[self->next_anchor];
    int32_t *moves = self->moves + self->gate * network->state_count;
    power_sums *changes = self->changes;
    vector counts[MOST_GROUPS];
    power_sums before[MOST_GROUPS];
    for (size_t g = 0; g < groups; g++) {
        counts[g] = self->counts[g];
        before[g] = powers_of(self, g, &counts[g]);
    }
    const qcr_jump *jumps = network->jumps;
    const qcr_channel *channels = network->channels;
    size_t i = first;
    for (; i < tape->length; i++) {
        const qcr_jump *jump = &jumps[tape->jumps[i]];
        const size_t point = qcr_point_after(&grid, tape->times[i]);
        if (QCR_RARELY(point > last_point))
            break;
        moves[point * cells + jump->from]--;
        moves[point * cells + jump->to]++;
        for (size_t g = 0; g < groups; g++) {
            counts[g] +=
                ((const vector *)channels[jump->channel].steps)[g] * (repeats ? repeats[i] : 1);
            const power_sums after = powers_of(self, g, &counts[g]);
#pragma GCC unroll 4
            for (size_t k = 0; k < QCR_POWERS; k++)
                changes[point * groups + g].of[k] += after.of[k] - before[g].of[k];
            before[g] = after;
        }
    }
    for (size_t g = 0; g < groups; g++)
        self->counts[g] = counts[g];
    return i;
}

/* The usual case is compiled apart, without its tests. */
QCR_INLINE void read_events(qcr_course_block *self, const qcr_shot *shot)
{
    const qcr_tape *tape = &shot->tape;
    for (size_t i = 0;;) {
        if (self->groups > 1)
            i = read_run(self, tape, shot->repeats, i, MOST_GROUPS);
        else if (shot->repeats)
            i = read_run(self, tape, shot->repeats, i, 1);
        else
            i = read_run(self, tape, NULL, i, 1);
        if (i == tape->length)
            return;
        pass_anchors(self, qcr_point_after(self->course->grid, tape->times[i]));
    }
}

QCR_AVX2 static void read_events_avx2(qcr_course_block *self, const qcr_shot *shot)
{
    read_events(self, shot);
}

void qcr_course_read(qcr_course_block *self, const qcr_shot *shot)
{
    const qcr_course *course = self->course;
    const size_t states = course->plan->network->state_count;
    if (shot->fresh) {
        memset(self->counts, 0, sizeof self->counts);
        self->next_anchor = 1; /* at the first, all counts are 0 */
        self->moves[shot->gate * states + shot->first_state]++;
    } else if (shot->gate != self->gate) {
        int32_t *moves =
            self->moves + self->next_point * cells_per_point(course) + shot->first_state;
        moves[self->gate * states]--;
        moves[shot->gate * states]++;
    }
    self->gate = shot->gate;
    if (course->plan->schedule.tables->avx2)
        read_events_avx2(self, shot);
    else
        read_events(self, shot);
    if (isinf(shot->reached))
        pass_anchors(self, course->grid->points);
    else
        self->next_point = qcr_point_after(course->grid, shot->reached);
}

const double *qcr_course_counts(const qcr_course_block *self)
{
    return (const double *)self->counts;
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
static void add_powers(const qcr_course *self, size_t anchor, size_t point, double shots,
                       const power_sums *running, double *sums)
{
    for (size_t c = 0; c < self->plan->network->counters; c++) {
        const double shift = self->count_centres[anchor * QCR_MAX_COUNTERS + c] -
                             self->count_centres[point * QCR_MAX_COUNTERS + c];
        double powers[1 + QCR_POWERS] = {shots};
        for (size_t k = 0; k < QCR_POWERS; k++)
            powers[1 + k] = running[c / LANES].of[k][c % LANES];
        for (size_t lowest = 1; lowest <= QCR_POWERS; lowest++)
            for (size_t k = QCR_POWERS; k >= lowest; k--)
                powers[k] += shift * powers[k - 1];
        for (size_t k = 0; k < QCR_POWERS; k++)
            sums[c * QCR_POWERS + k] += powers[1 + k];
    }
}

void qcr_course_close(qcr_course_block *self, double *tally)
{
    const qcr_course *course = self->course;
    const size_t cells = cells_per_point(course);
    int32_t *occupation = self->moves;
    power_sums running[MOST_GROUPS] = {0};
    size_t anchor = 0;
    for (size_t point = 0; point < course->grid->points; point++) {
        double *sums = tally + point * course->point_width;
        for (size_t cell = 0; point > 0 && cell < cells; cell++)
            occupation[cell] += self->moves[point * cells + cell];
        anchor += point == course->anchors[anchor + 1];
        for (size_t g = 0; g < self->groups; g++) {
            for (size_t k = 0; k < QCR_POWERS; k++)
                running[g].of[k] += self->changes[point * self->groups + g].of[k];
            if (point == course->anchors[anchor])
                running[g] = self->anchored[anchor * self->groups + g];
        }
        const double shots = add_quantities(course, point, occupation, sums + 1);
        sums[0] += shots;
        add_powers(course, course->anchors[anchor], point, shots, running,
                   sums + 1 + 2 * course->quantities);
    }
}
