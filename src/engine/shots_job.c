#include "engine/shots_job.h"

typedef struct {
    qcr_shot shot;
    const qcr_shots_job *job;
    qcr_course_block *course;
    qcr_shot_view *views; /* one for each reader */
    size_t view_count;
    double *tally;

    /* With loops in bulk, the course reads a copy of the shot that has an entry for each count. */
    qcr_loop_counter counter;
    qcr_shot merged;
    size_t unmerged; /* the first point whose counts are not in it */
    double repeats[QCR_TAPE_LENGTH];
} block;

static void flush_merged(block *self, double reached)
{
    self->merged.reached = reached;
    qcr_course_read(self->course, &self->merged);
    self->merged.fresh = false;
    self->merged.tape.length = 0;
}

static void merge(block *self, double time, uint32_t jump, double repeats)
{
    qcr_tape *tape = &self->merged.tape;
    self->repeats[tape->length] = repeats;
    tape->times[tape->length] = time;
    tape->jumps[tape->length++] = jump;
    if (tape->length == QCR_TAPE_LENGTH)
        flush_merged(self, time);
}

/* Enters the counts of the points before `open_point`, each at the middle of its interval. */
static void merge_loops(block *self, size_t open_point)
{
    const qcr_loops *loops = self->job->plan.loops;
    double events = 0;
    for (; self->unmerged < open_point; self->unmerged++) {
        const double *end = loops->grid->times + self->unmerged;
        const double *counts = self->counter.counts + self->unmerged * loops->channels;
        for (size_t k = 0; k < loops->channels; k++) {
            if (counts[k] > 0)
                merge(self, (end[-1] + end[0]) / 2, loops->examples[k], counts[k]);
            events += counts[k];
        }
    }
    qcr_slot_add(self->job->loops, self->tally, 0, events);
}

static void read_with_loops(block *self)
{
    const qcr_shot *shot = &self->shot;
    const qcr_time_grid *grid = self->job->plan.loops->grid;
    if (shot->fresh) {
        qcr_loop_counter_start(&self->counter, self->job->job.key, shot->number);
        self->unmerged = 1;
        self->merged.fresh = true;
        self->merged.first_state = shot->first_state;
        self->merged.repeats = self->repeats;
    }
    qcr_loop_counter_read(&self->counter, &shot->tape);
    for (size_t i = 0; i < shot->tape.length; i++) {
        merge_loops(self, qcr_point_after(grid, shot->tape.times[i]));
        merge(self, shot->tape.times[i], shot->tape.jumps[i], 1);
    }
    if (qcr_shot_is_over(shot)) {
        qcr_loop_counter_finish(&self->counter, shot->walker.state);
        merge_loops(self, grid->points);
    }
    flush_merged(self, shot->reached);
}

static qcr_status read_tape(qcr_shot *shot)
{
    block *self = (block *)shot;
    const qcr_shot_view *view = self->views;
    if (self->job->plan.loops)
        read_with_loops(self);
    else
        qcr_course_read(self->course, shot);
    for (const qcr_shot_reader *reader = self->job->readers; reader; reader = reader->next)
        reader->read(reader->context, view++);
    self->tally[QCR_TALLY_EVENTS] += (double)shot->tape.length;
    return QCR_OK;
}

static qcr_status open_block(qcr_pool *pool, block *self)
{
    QCR_TRY(qcr_course_open(pool, &self->job->course, &self->course));
    if (self->job->plan.loops)
        QCR_TRY(qcr_loop_counter_init(pool, self->job->plan.loops, &self->counter));
    for (const qcr_shot_reader *reader = self->job->readers; reader; reader = reader->next) {
        char *memory;
        QCR_NEW(pool, memory, reader->memory);
        QCR_PUSH(pool, self->views, self->view_count,
                 (qcr_shot_view){.shot = &self->shot,
                                 .counts = qcr_course_counts(self->course),
                                 .memory = memory,
                                 .tally = self->tally});
    }
    return QCR_OK;
}

static qcr_status sample(const qcr_job *base, size_t replica, uint64_t first, uint64_t count,
                         double *tally)
{
    QCR_SCRATCH(scratch);
    const qcr_shots_job *job = (const qcr_shots_job *)base;
    block self = {.shot.read = read_tape, .job = job, .tally = tally};
    QCR_TRY(open_block(&scratch, &self));
    for (uint64_t k = first; k < first + count; k++) {
        QCR_TRY(qcr_shot_run(&job->plan, base->key, k * base->replicas + replica, &self.shot));
        tally[QCR_TALLY_AT_BOUNDARY] += self.shot.reached_boundary;
    }
    qcr_course_close(self.course, qcr_slot_in(job->course.sums, tally));
    return QCR_OK;
}

qcr_status qcr_shots_job_add_reader(qcr_pool *pool, qcr_shots_job *self, qcr_shot_reader reader)
{
    reader.next = self->readers;
    QCR_COPY(pool, self->readers, &reader, 1);
    return QCR_OK;
}

qcr_status qcr_shots_job_lay_out(qcr_pool *pool, qcr_shots_job *self)
{
    self->course.plan = &self->plan;
    self->job.sample = sample;
    self->loops = qcr_job_reserve(&self->job, 1);
    return qcr_course_lay_out(pool, &self->course, &self->job);
}
