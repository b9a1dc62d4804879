/* Reading the keys of the sections `fit` and `optimize`. */
#ifndef QCR_INFERENCE_TASK_H
#define QCR_INFERENCE_TASK_H

#include "scenario/source.h"

/* The value of such a key; NULL if it is not given. */
const qcr_node *qcr_task_node(const qcr_scenario *scenario, const char *key);

/* Sets the message "file:line: key: …". */
QCR_PRINTF(3)
void qcr_task_blame(const qcr_scenario *scenario, const char *key, const char *format, ...);

#define QCR_TASK_REFUSE(scenario, key, ...) \
    (qcr_task_blame(scenario, key, __VA_ARGS__), QCR_BAD_INPUT)

/* The scenario key that the value of `key` names. */
QCR_CHECKED qcr_status qcr_task_key(const qcr_scenario *scenario, const char *key, const char *name,
                                    const qcr_key **named);

/* A quantity that stands under `key`. */
QCR_CHECKED qcr_status qcr_task_quantity(const qcr_scenario *scenario, const char *key,
                                         const char *text, qcr_quantity_rules rules, double *value);

/* The two ends of [from, to] or {from, to}, as typed. */
QCR_CHECKED qcr_status qcr_task_ends(const qcr_scenario *scenario, const char *key,
                                     const qcr_node *range, const char *ends[2]);

/* A node's items: those of a list, or else the node alone. It may be NULL. */
size_t qcr_item_count(const qcr_node *node);
const qcr_node *qcr_item(const qcr_node *node, size_t index);

/* A name in lower case. */
qcr_short_text qcr_task_name(const char *typed);

#endif
