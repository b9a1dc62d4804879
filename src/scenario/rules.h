/* What holds between keys: values that follow from others, and combinations that make no sense. */
#ifndef QCR_SCENARIO_RULES_H
#define QCR_SCENARIO_RULES_H

#include "scenario/settings.h"

QCR_CHECKED qcr_status qcr_rules_apply(qcr_pool *pool, qcr_settings *settings, qcr_point *report);

#endif
