/* The points at which a gain and a loss balance, for a positive quantity that grows while the
 * gain is the larger. */
#ifndef QCR_BASE_BALANCE_H
#define QCR_BASE_BALANCE_H

#include <stdbool.h>
#include <stddef.h>

#include "base/root.h"

enum { QCR_MAX_BALANCES = 8 };

typedef struct {
    double reached;                  /* from the start; NaN if the quantity grows past its limit */
    double others[QCR_MAX_BALANCES]; /* stable or not, ascending */
    size_t other_count;
} qcr_balances;

typedef struct {
    qcr_function *surplus; /* the gain less the loss; it must not be negative at 0 */
    void *context;
    double start; /* may be 0 */
    double least; /* between this and 0 the surplus is taken to change its sign once at most */
    double limit;
    bool only_reached; /* the others are not wanted */
} qcr_balance_problem;

/* It looks at steps of 30%, from an eighth of the lowest balance to three times the highest. Two
 * balances within one step are missed. */
QCR_CHECKED qcr_status qcr_find_balances(qcr_balance_problem problem, qcr_balances *self);

#endif
