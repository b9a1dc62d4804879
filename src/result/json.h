/* Building JSON with Jansson. A builder remembers a failed allocation, so that a document is
 * either whole or an error. */
#ifndef QCR_RESULT_JSON_H
#define QCR_RESULT_JSON_H

#include <jansson.h>
#include <stdbool.h>

#include "base/error.h"

typedef struct {
    bool failed;
} qcr_json_builder;

/* These take over `value`. The first two return it, still alive in its parent, or NULL. */
json_t *qcr_json_set(qcr_json_builder *self, json_t *object, const char *key, json_t *value);
json_t *qcr_json_append(qcr_json_builder *self, json_t *array, json_t *value);
QCR_CHECKED qcr_status qcr_json_finish(const qcr_json_builder *self, json_t *value, char **text);

/* These leave the key out for NaN and for NULL. */
void qcr_json_set_number(qcr_json_builder *self, json_t *object, const char *key, double value);
void qcr_json_set_text(qcr_json_builder *self, json_t *object, const char *key, const char *text);

/* An integer where the value is a whole number; null where it is not finite. */
json_t *qcr_json_number(double value);

#endif
