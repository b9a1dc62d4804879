/* States, and jumps between them. The sampler and the master equation know nothing else.
 *
 * A network is not changed once it is sealed, so networks derived from it share its parts. */
#ifndef QCR_NETWORK_NETWORK_H
#define QCR_NETWORK_NETWORK_H

#include <stdbool.h>
#include <stdint.h>

#include "base/instant.h"
#include "base/pool.h"
#include "base/sizes.h"
#include "network/space.h"

/* What a jump means. */
typedef struct {
    unsigned kind;     /* one of the space's */
    const char *place; /* where it happens; or NULL */
    double steps[QCR_MAX_COUNTERS];
} qcr_channel;

/* Every network's first channel. */
enum { QCR_IDLE_CHANNEL };

/* The target of a jump that ends the trajectory. Only the master equation takes such jumps. */
#define QCR_NOWHERE UINT32_MAX

typedef struct {
    uint32_t from, to, channel, profile;
    double rate; /* 1/s, times the value of its profile */
} qcr_jump;

/* How rates depend on time and on the gate. Many jumps share each profile; profile 0 is always 1.
 */
typedef struct qcr_drive {
    size_t profiles;
    const double *corners; /* the times, ascending, between which the profiles are smooth */
    size_t corner_count;
    /* Fills values[0 … count) with the profiles from `first` on. */
    void (*evaluate)(const struct qcr_drive *self, double gate, qcr_instant when, size_t first,
                     size_t count, double *values);
    /* Bounds every profile between two times. */
    void (*bound)(const struct qcr_drive *self, double gate, double start, double end, double *low,
                  double *high);
    bool (*changes)(const struct qcr_drive *self, double start, double end);
    /* Gives the mean of every profile, and after those their first moments ∫ f (u - 1/2) du, as u
     * goes from 0 to 1 over a time with these corners inside. The gate is at 0. It returns about
     * the most by which the logarithm of a profile can change, and gives nothing if that is over
     * the limit below. NULL for a drive that has no quick way. */
    double (*integrate)(const struct qcr_drive *self, qcr_instant start, double length,
                        const double *corners, size_t corner_count, double *moments);
    /* One profile with the gate at 0, to within the share below; or NaN. NULL for a drive that has
     * no quick way. */
    double (*estimate)(const struct qcr_drive *self, qcr_instant when, size_t profile);
} qcr_drive;

#define QCR_ESTIMATE_ERROR 1e-2
#define QCR_MOST_INTEGRATED_CHANGE 1.5
enum { QCR_MOST_SPANNED_CORNERS = 15 };

/* The drive of rates that never change. */
extern const qcr_drive qcr_no_drive;

typedef struct {
    qcr_space space;
    qcr_state *states;
    qcr_jump *jumps; /* ordered by `from` */
    uint32_t *first; /* the jumps of state s are first[s] … first[s + 1] - 1 */
    qcr_channel *channels;
    size_t state_count, jump_count, channel_count, counters;
    const char *counter_names[QCR_MAX_COUNTERS];
    const qcr_drive *drive;
} qcr_network;

/* Refuses a size that is past the limit. */
QCR_CHECKED qcr_status qcr_check_jump_count(double states, double jumps);

/* Jumps are added in the order of `from`. One with no rate is left out. */
QCR_CHECKED qcr_status qcr_network_add(qcr_pool *pool, qcr_network *self, qcr_jump jump);
QCR_CHECKED qcr_status qcr_network_seal(qcr_pool *pool, qcr_network *self);

/* The same states, channels and drive, ready for other jumps. */
qcr_network qcr_network_without_jumps(const qcr_network *self);

static inline const qcr_channel *qcr_jump_channel(const qcr_network *network, const qcr_jump *jump)
{
    return &network->channels[jump->channel];
}

static inline double qcr_jump_step(const qcr_network *network, const qcr_jump *jump, size_t counter)
{
    return network->channels[jump->channel].steps[counter];
}

/* The sum of a state's rates, in a network without a drive. */
double qcr_network_exit_rate(const qcr_network *self, size_t state);

/* The jump from `state` with the channel and the profile of another; NULL if there is none. */
const qcr_jump *qcr_network_same_jump(const qcr_network *self, size_t state, const qcr_jump *like);

/* The largest size of a counter's steps; 0 if no jump changes it. */
double qcr_network_largest_step(const qcr_network *self, size_t counter);

/* How far a jump reaches, at most, down and up the list of states. */
void qcr_network_reach(const qcr_network *self, size_t *down, size_t *up);

/* Fails if a drive has given a value that is not finite: its rate could not be computed. */
QCR_CHECKED qcr_status qcr_drive_check(const qcr_drive *self, const double *values);

/* The number of the drive's corners that are at or before `time`. */
size_t qcr_drive_corners_passed(const qcr_drive *self, double time);

#endif
