/* qcrsim: stochastic trajectories of quantum-circuit refrigerators.
 *
 * No input makes the library print, exit or abort; only a fault of its own can fail an assertion.
 * It installs no signal handler. It turns GSL's aborting error handler off for the process. Values
 * are SI; NaN marks a value that does not apply. Structs that it hands out belong to their parent
 * object and may gain fields at the end. */
#ifndef QCRSIM_QCRSIM_H
#define QCRSIM_QCRSIM_H

#include "qcrsim/constants.h"
#include "qcrsim/output.h"
#include "qcrsim/result.h"
#include "qcrsim/run.h"
#include "qcrsim/scenario.h"
#include "qcrsim/status.h"
#include "qcrsim/store.h"
#include "qcrsim/table.h"

#endif
