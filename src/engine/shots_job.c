/* Reading shots into a tally. The output points are read off the tape afterwards, so they draw no
 * random numbers, and their number changes no shot. A point shows the state after every jump at or
 * before its time. */
#include "engine/shots_job.h"

#include <math.h>

#include "base/search.h"

typedef double vector
    __attribute__((vector_size(QCR_VECTOR * sizeof(double)), aligned(sizeof(double)), may_alias));

enum { MOST_GROUPS = QCR_MAX_COUNTERS / QCR_VECTOR };

typedef struct {
    qcr_shot shot;
    const qcr_shots_job *job;
    double *tally;
    double points_per_second;
    uint16_t *events_before; /* of the tape's events, for each point that is the first after one */
    size_t next_point;
    /* The block's sums at each point, in the form that is quickest to add to. */
    uint32_t *visits; /* [(gate points + point) states + state] */
    vector *powers;
    /* After each number of the tape's events. */
    uint32_t states[QCR_TAPE_LENGTH + 1];
    vector counts[QCR_TAPE_LENGTH + 1][MOST_GROUPS];
    bool arrived, re_excited, at_boundary;
    qcr_cause cause;
    qcr_superposition superposition;
} reader;

/* The first point at or after the time of a jump. */
QCR_INLINE size_t point_after(const reader *self, double time)
{
    const size_t point = (size_t)(int64_t)(time * self->points_per_second) + 1;
    return point < self->job->points ? point : self->job->points - 1;
}

static void note_crossing(reader *self, double time, const qcr_jump *jump, unsigned crossings)
{
    const qcr_shots_job *job = self->job;
    self->at_boundary |= (crossings & QCR_REACHES_BOUNDARY) != 0;
    if (!(crossings & QCR_CROSSES_GROUND))
        return;
    const bool leaves = job->plan.network->states[jump->from].level == 0;
    if (job->mark_count)
        self->tally[job->at.excitation + 1 +
                    qcr_count_up_to(job->marks, job->mark_count - 1, time)] += leaves ? 1 : -1;
    self->tally[job->at.arrivals + 1 + point_after(self, time)] += !self->arrived;
    self->arrived = true;
    self->re_excited |= leaves;
    self->cause = leaves ? qcr_cause_of(job->plan.network, jump) : self->cause;
}

QCR_INLINE void follow_tape(reader *self, size_t groups)
{
    const qcr_tape *tape = &self->shot.tape;
    const qcr_jump *jumps = self->job->plan.network->jumps;
    const qcr_channel *channels = self->job->plan.network->channels;
    const uint8_t *crossings = self->job->plan.crossings;
    vector counts[MOST_GROUPS] = {self->counts[0][0], self->counts[0][1]};
    self->states[0] = self->shot.first_state;
    for (size_t i = 0; i < tape->length; i++) {
        const qcr_jump *jump = &jumps[tape->jumps[i]];
        self->states[i + 1] = jump->to;
        for (size_t g = 0; g < groups; g++)
            self->counts[i + 1][g] = counts[g] +=
                ((const vector *)channels[jump->channel].steps)[g];
        self->events_before[point_after(self, tape->times[i])] = (uint16_t)(i + 1);
        if (QCR_RARELY(crossings[tape->jumps[i]]))
            note_crossing(self, tape->times[i], jump, crossings[tape->jumps[i]]);
    }
}

QCR_INLINE void add_points(reader *self, size_t groups, size_t end)
{
    const qcr_shots_job *job = self->job;
    const size_t states = job->plan.network->state_count;
    const vector *centres = (const vector *)job->centres + self->next_point * MOST_GROUPS;
    uint32_t *visits = self->visits + (self->shot.gate * job->points + self->next_point) * states;
    vector *sums = self->powers + self->next_point * groups * QCR_POWERS;
    uint16_t *before = self->events_before;
    size_t events = 0;
    for (size_t point = self->next_point; point < end; point++) {
        events = before[point] > events ? before[point] : events;
        before[point] = 0;
        visits[self->states[events]]++;
        for (size_t g = 0; g < groups; g++) {
            const vector distance = self->counts[events][g] - centres[g];
            const vector square = distance * distance;
            *sums++ += distance;
            *sums++ += square;
            *sums++ += square * distance;
            *sums++ += square * square;
        }
        visits += states;
        centres += MOST_GROUPS;
    }
    if (end < job->points)
        before[end] = 0;
}

static void bank_visits(const qcr_shots_job *job, size_t gate, size_t point, const uint32_t *visits,
                        double *sums)
{
    const size_t states = job->plan.network->state_count;
    const double *readings =
        job->readings + (gate * job->slices + point % job->slices) * job->quantities * states;
    const double *centres = job->quantity_centres + point * job->quantities;
    for (size_t s = 0; s < states; s++) {
        sums[0] += visits[s];
        for (size_t q = 0; visits[s] && q < job->quantities; q++) {
            const double distance = readings[q * states + s] - centres[q];
            sums[1 + 2 * q] += visits[s] * distance;
            sums[2 + 2 * q] += visits[s] * distance * distance;
        }
    }
}

static void bank_points(const reader *self)
{
    const qcr_shots_job *job = self->job;
    const size_t states = job->plan.network->state_count;
    const size_t first_power = 1 + 2 * job->quantities;
    const size_t powers = job->point_width - first_power;
    for (size_t point = 0; point < job->points; point++) {
        double *sums = self->tally + job->at.points + point * job->point_width;
        for (size_t k = 0; k < powers; k++)
            sums[first_power + k] += ((const double *)self->powers)[point * powers + k];
        for (size_t gate = 0; gate < job->plan.schedule.gates; gate++)
            bank_visits(job, gate, point, self->visits + (gate * job->points + point) * states,
                        sums);
    }
}

static void add_coherence(reader *self, size_t end)
{
    const qcr_shots_job *job = self->job;
    const qcr_tape *tape = &self->shot.tape;
    size_t i = 0;
    for (size_t point = self->next_point; point <= end && self->superposition.sign != 0; point++) {
        for (; i < tape->length && point_after(self, tape->times[i]) <= point; i++)
            qcr_superposition_jump(job->unravelling, &self->superposition, tape->times[i],
                                   tape->jumps[i]);
        if (point < end)
            self->tally[job->at.coherence + 1 + point] += qcr_superposition_coherence(
                job->unravelling, &self->superposition, job->times[point]);
    }
}

static void begin_shot(reader *self)
{
    const qcr_shots_job *job = self->job;
    self->next_point = 0;
    self->counts[0][0] = self->counts[0][1] = (vector){0};
    self->arrived = job->plan.network->states[self->shot.first_state].level == 0;
    self->re_excited = self->at_boundary = false;
    self->cause = QCR_NEVER_DECAYED;
    self->superposition = qcr_superposition_start(self->shot.first_state);
    self->tally[job->at.arrivals + 1] += self->arrived;
    if (job->mark_count)
        self->tally[job->at.excitation + 1] += !self->arrived;
}

QCR_INLINE qcr_status read_groups(reader *self, size_t groups)
{
    const qcr_shot *shot = &self->shot;
    const size_t end = isinf(shot->reached) ? self->job->points : point_after(self, shot->reached);
    if (shot->fresh)
        begin_shot(self);
    follow_tape(self, groups);
    add_points(self, groups, end);
    if (self->job->unravelling)
        add_coherence(self, end);
    for (size_t g = 0; g < groups; g++)
        self->counts[0][g] = self->counts[shot->tape.length][g];
    self->next_point = end;
    self->tally[QCR_TALLY_EVENTS] += (double)shot->tape.length;
    return QCR_OK;
}

QCR_INLINE qcr_status read_tape(reader *self)
{
    return self->job->groups == 1 ? read_groups(self, 1) : read_groups(self, MOST_GROUPS);
}

QCR_AVX2 static qcr_status read_avx2(qcr_shot *shot)
{
    return read_tape((reader *)shot);
}

static qcr_status read_portable(qcr_shot *shot)
{
    return read_tape((reader *)shot);
}

static void end_shot(const reader *self, uint64_t number)
{
    const qcr_shots_job *job = self->job;
    double *tally = self->tally;
    const bool excited = job->plan.network->states[self->shot.walker.state].level != 0;
    qcr_counts_add(job->counts, (const double *)self->counts[0], 1, tally + job->at.counts);
    tally[QCR_TALLY_AT_BOUNDARY] += self->at_boundary;
    tally[job->at.final_states + 1 + self->shot.walker.state]++;
    tally[job->at.fates + 1 + self->cause] += excited;
    tally[job->at.fates + 1 + QCR_CAUSES] += self->re_excited;
    if (tally[job->at.failed] == 0 && excited)
        tally[job->at.failed] = (double)number + 1;
}

static qcr_status sample(const qcr_job *base, size_t replica, uint64_t first, uint64_t count,
                         double *tally)
{
    QCR_SCRATCH(scratch);
    const qcr_shots_job *job = (const qcr_shots_job *)base;
    reader *self;
    QCR_NEW(&scratch, self, 1);
    QCR_NEW(&scratch, self->events_before, job->points);
    QCR_NEW(&scratch, self->visits,
            job->plan.schedule.gates * job->points * job->plan.network->state_count);
    QCR_NEW(&scratch, self->powers, job->points * job->groups * QCR_POWERS + 1);
    self->powers = (vector *)((char *)self->powers + -(uintptr_t)self->powers % sizeof(vector));
    self->shot.read = job->plan.schedule.tables->avx2 ? read_avx2 : read_portable;
    self->job = job;
    self->tally = tally;
    self->points_per_second = (double)(job->points - 1) / job->times[job->points - 1];
    for (uint64_t k = first; k < first + count; k++) {
        QCR_TRY(qcr_shot_run(&job->plan, base->key, k * base->replicas + replica, &self->shot));
        end_shot(self, k * base->replicas + replica);
    }
    bank_points(self);
    const size_t totals[] = {job->at.coherence, job->at.final_states, job->at.arrivals,
                             job->at.excitation, job->at.fates};
    for (size_t i = 0; i < QCR_LENGTH(totals); i++)
        tally[totals[i]] += (double)count;
    return QCR_OK;
}

qcr_status qcr_shots_job_start(qcr_pool *pool, qcr_shots_job *self)
{
    qcr_job *job = &self->job;
    self->groups = self->plan.network->counters > QCR_VECTOR ? MOST_GROUPS : 1;
    self->point_width = 1 + 2 * self->quantities + self->groups * QCR_POWERS * QCR_VECTOR;
    qcr_counts_lay_out(self->counts);
    self->at.failed = qcr_job_reserve(job, 1);
    self->at.points = qcr_job_reserve(job, self->points * self->point_width);
    self->at.counts = qcr_job_reserve(job, self->counts->width);
    self->at.coherence = qcr_job_reserve(job, 1 + (self->unravelling ? self->points : 0));
    self->at.final_states = qcr_job_reserve(job, 1 + self->plan.network->state_count);
    self->at.arrivals = qcr_job_reserve(job, 1 + self->points);
    self->at.excitation = qcr_job_reserve(job, 1 + self->mark_count);
    self->at.fates = qcr_job_reserve(job, 1 + QCR_CAUSES + 1);
    job->sample = sample;
    return qcr_job_start(pool, job);
}

void qcr_shots_job_powers(const qcr_shots_job *self, const double *point, size_t counter,
                          double powers[QCR_POWERS])
{
    const double *group =
        point + 1 + 2 * self->quantities + counter / QCR_VECTOR * QCR_POWERS * QCR_VECTOR;
    for (size_t k = 0; k < QCR_POWERS; k++)
        powers[k] = group[k * QCR_VECTOR + counter % QCR_VECTOR];
}
