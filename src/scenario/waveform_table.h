/* A waveform from a table, as an oscilloscope or a generator saves it. */
#ifndef QCR_WAVEFORM_TABLE_H
#define QCR_WAVEFORM_TABLE_H

#include "scenario/waveform.h"
#include "table/column.h"

typedef struct {
    /* Of the values. A shift that is a time moves the waveform along the time axis instead. */
    qcr_column_options values;
    const char *sample_rate; /* as typed, for a table without times; or NULL */
    qcr_unit unit;
    const qcr_symbols *symbols;
} qcr_waveform_options;

/* *unlabelled tells that some of its numbers came without a unit. */
QCR_CHECKED qcr_status qcr_waveform_read(qcr_pool *pool, qcr_sheet *sheet,
                                         qcr_waveform_options options, qcr_waveform *self,
                                         bool *unlabelled);

#endif
