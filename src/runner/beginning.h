/* What every command does before its work. */
#ifndef QCR_RUNNER_BEGINNING_H
#define QCR_RUNNER_BEGINNING_H

#include "result/result.h"
#include "runner/options.h"

/* Fills in the provenance of a result that is begun now. */
QCR_CHECKED qcr_status qcr_result_stamp(qcr_result *result, const char *path, const char *command,
                                        bool samples);

/* Refuses a store that is not ours. One that is locked or failing is left to the first save. */
QCR_CHECKED qcr_status qcr_options_check_store(const qcr_options *options);

/* Tells the options of the doubts about the first point of a captured scenario. */
QCR_CHECKED qcr_status qcr_options_voice_doubts(const qcr_options *options,
                                                const qcr_scenario *scenario);

#endif
