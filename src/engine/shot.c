#include "engine/shot.h"

#include <math.h>

#include "base/work.h"
#include "engine/gate_noise.h"

qcr_status qcr_shot_plan_init(qcr_pool *pool, const double *starts, const double *boosts,
                              qcr_shot_plan *self)
{
    const qcr_network *network = self->network;
    self->mode.skips_loops = self->loops != NULL;
    QCR_TRY(qcr_schedule_build(pool, network, self->gate, boosts, self->mode, &self->schedule));
    QCR_NEW(pool, self->starts, self->schedule.gates);
    for (size_t g = 0; g < self->schedule.gates; g++)
        QCR_TRY(qcr_urn_fill(pool, starts + g * network->state_count, network->state_count,
                             &self->starts[g]));
    QCR_NEW(pool, self->crossings, network->jump_count);
    for (size_t j = 0; j < network->jump_count; j++) {
        const qcr_state from = network->states[network->jumps[j].from];
        const qcr_state to = network->states[network->jumps[j].to];
        if (from.is_reset != to.is_reset)
            self->crossings[j] |= to.is_reset ? QCR_ENTERS_RESET : QCR_LEAVES_RESET;
        if (to.boundaries)
            self->crossings[j] |= QCR_REACHES_BOUNDARY;
    }
    return QCR_OK;
}

static void find_crossings(const qcr_shot_plan *plan, qcr_shot *self)
{
    size_t count = 0;
    for (uint32_t i = 0; i < self->tape.length; i++) {
        self->crossed[count] = i;
        count += plan->crossings[self->tape.jumps[i]] != 0;
    }
    self->crossed_count = count;
    for (size_t k = 0; k < count; k++) {
        const uint32_t jump = self->tape.jumps[self->crossed[k]];
        if (plan->crossings[jump] & QCR_REACHES_BOUNDARY)
            self->reached_boundary = true;
        if (plan->crossings[jump] & QCR_LEAVES_RESET)
            self->last_exit = jump;
    }
}

static qcr_status hand_over(const qcr_shot_plan *plan, qcr_shot *self, double reached)
{
    find_crossings(plan, self);
    self->reached = reached;
    QCR_TRY(self->read(self));
    self->first_state = self->walker.state;
    self->tape.length = 0;
    self->fresh = false;
    return qcr_stop_check();
}

static qcr_status walk_until(const qcr_shot_plan *plan, const qcr_alias *table, qcr_shot *self,
                             double until)
{
    while (!qcr_walk(table, &self->walker, until, &self->tape))
        QCR_TRY(hand_over(plan, self, self->tape.times[QCR_TAPE_LENGTH - 1]));
    return QCR_OK;
}

static qcr_status cross_stretch(const qcr_shot_plan *plan, size_t stretch, double *noise,
                                qcr_shot *self)
{
    const qcr_alias *tables = plan->schedule.tables + stretch * plan->schedule.gates;
    const double length = plan->schedule.times[stretch + 1] - plan->schedule.times[stretch];
    while (plan->gate->fluctuator_count > 0) {
        const double hop =
            self->walker.elapsed + qcr_gate_noise_wait(plan->gate, noise, &self->walker.pcg);
        if (hop >= length)
            break;
        QCR_TRY(walk_until(plan, &tables[self->gate], self, hop));
        QCR_TRY(hand_over(plan, self, tables->start + hop));
        qcr_gate_noise_hop(plan->gate, &self->walker.pcg, noise);
        self->gate = qcr_gate_index(plan->gate, qcr_gate_noise_offset(plan->gate, noise));
    }
    return walk_until(plan, &tables[self->gate], self, length);
}

/* Moves on from the start of a stretch to the first draw, and makes it. That comes when the hazard
 * of the state has added up to an exponential variate. Returns the stretch in which it falls, or
 * the number of stretches if it falls in none. */
static size_t wait_for_draw(const qcr_schedule *schedule, size_t stretch, qcr_shot *self)
{
    qcr_walker *walker = &self->walker;
    const double *hazards = schedule->hazards + walker->state * schedule->stretches;
    const uint64_t word = qcr_pcg_next(&walker->pcg);
    double wait = qcr_exponential_of(schedule->tables->ziggurat, word, &walker->pcg);
    for (; wait >= hazards[stretch]; stretch++) {
        if (stretch + 1 == schedule->stretches)
            return schedule->stretches;
        wait -= hazards[stretch];
    }
    const qcr_alias *table = &schedule->tables[stretch];
    const double length = schedule->times[stretch + 1] - schedule->times[stretch];
    walker->elapsed = wait * table->dwell[walker->state];
    if (walker->elapsed > length)
        walker->elapsed = length; /* by rounding */
    qcr_walk_draw(table, walker, (uint16_t)word, &self->tape);
    return stretch;
}

static qcr_status cross_schedule(const qcr_shot_plan *plan, double *noise, qcr_shot *self)
{
    const qcr_schedule *schedule = &plan->schedule;
    for (size_t stretch = 0; stretch < schedule->stretches; stretch++) {
        self->walker.elapsed = 0;
        if (schedule->hazards)
            stretch = wait_for_draw(schedule, stretch, self);
        if (stretch < schedule->stretches)
            QCR_TRY(cross_stretch(plan, stretch, noise, self));
    }
    return QCR_OK;
}

qcr_status qcr_shot_run(const qcr_shot_plan *plan, uint64_t key, uint64_t number, qcr_shot *self)
{
    double noise[QCR_MAX_FLUCTUATORS];
    self->walker.pcg = qcr_pcg_stream(key, number);
    self->gate = qcr_gate_index(plan->gate, 0);
    if (plan->gate->fluctuator_count > 0) {
        qcr_gate_noise_start(plan->gate, &self->walker.pcg, noise);
        self->gate = qcr_gate_index(plan->gate, qcr_gate_noise_offset(plan->gate, noise));
    }
    self->first_state = self->walker.state =
        qcr_urn_draw(&plan->starts[self->gate], &self->walker.pcg);
    self->walker.log_weight = plan->start_boosts ? -log(plan->start_boosts[self->first_state]) : 0;
    self->tape.length = 0;
    self->fresh = true;
    self->number = number;
    self->reached_boundary = false;
    self->last_exit = QCR_NO_JUMP;
    QCR_TRY(cross_schedule(plan, noise, self));
    return hand_over(plan, self, INFINITY);
}
