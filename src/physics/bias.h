/* The drive of a device: how each tunnelling rate follows the bias, the ac index and the gate. */
#ifndef QCR_PHYSICS_BIAS_H
#define QCR_PHYSICS_BIAS_H

#include "network/network.h"
#include "physics/bias_table.h"
#include "physics/refrigerator.h"
#include "scenario/waveform_sketch.h"

/* An electron that gains the energy polarity eV + offset + lever gate. */
typedef struct {
    double polarity, offset, lever;
} qcr_gain;

typedef struct {
    qcr_drive drive;
    const qcr_refrigerator *refrigerator;
    qcr_waveform bias, ac_index;
    double quantum;        /* h f of the ac drive, J */
    qcr_gain *gains;       /* one for each profile; the first is not used */
    qcr_bias_table *table; /* with the gate at rest and the ac index below; or NULL */
    double tabled_index;
    double thermal;             /* kT/e, if there is a table */
    qcr_waveform_sketch sketch; /* of the bias, if the drive gives estimates */
} qcr_bias;

/* A drive with profile 0 alone. The caller pushes the gains of the others. */
QCR_CHECKED qcr_status qcr_bias_alloc(qcr_pool *pool, const qcr_refrigerator *refrigerator,
                                      const qcr_settings *settings, qcr_bias **bias);

/* Once it has all its profiles: gives it a table, if its bias changes and its rates allow one. */
QCR_CHECKED qcr_status qcr_bias_tabulate(qcr_pool *pool, qcr_bias *self);

/* The `integrate` of a drive that has a table. */
double qcr_bias_integrate(const qcr_drive *drive, qcr_instant start, double length,
                          const double *corners, size_t corner_count, double *moments);

/* What the electron of each profile does at one time. Here the slope is against the bias across one
 * junction, in 1/(s V). Profile 0 is no electron's, and gets zeros. */
void qcr_bias_tunnelling(const qcr_bias *self, double gate, double time, qcr_tunnelling *profiles);

#endif
