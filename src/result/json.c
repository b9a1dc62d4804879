#include "result/json.h"

#include <math.h>

#include "base/buffer.h"

json_t *qcr_json_set(qcr_json_builder *self, json_t *object, const char *key, json_t *value)
{
    const bool failed = json_object_set_new(object, key, value) != 0;
    self->failed |= failed;
    return failed ? NULL : value;
}

json_t *qcr_json_append(qcr_json_builder *self, json_t *array, json_t *value)
{
    const bool failed = json_array_append_new(array, value) != 0;
    self->failed |= failed;
    return failed ? NULL : value;
}

static int collect(const char *bytes, size_t size, void *buffer)
{
    qcr_buffer_add(buffer, bytes, size);
    return 0;
}

qcr_status qcr_json_finish(const qcr_json_builder *self, json_t *value, char **text)
{
    QCR_BUFFER(buffer);
    const bool failed = self->failed || json_dump_callback(value, collect, &buffer, 0) != 0;
    json_decref(value);
    return failed ? QCR_OUT_OF_MEMORY : qcr_buffer_take(&buffer, text);
}

void qcr_json_set_number(qcr_json_builder *self, json_t *object, const char *key, double value)
{
    if (isfinite(value))
        qcr_json_set(self, object, key, qcr_json_number(value));
}

void qcr_json_set_text(qcr_json_builder *self, json_t *object, const char *key, const char *text)
{
    if (text)
        qcr_json_set(self, object, key, json_string(text));
}

json_t *qcr_json_number(double value)
{
    if (!isfinite(value))
        return json_null();
    const bool whole = value == floor(value) && fabs(value) <= 0x1p53;
    return whole ? json_integer((json_int_t)value) : json_real(value);
}
