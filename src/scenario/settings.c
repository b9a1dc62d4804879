#include "scenario/settings.h"

#include "base/text.h"
#include "scenario/typed.h"

void qcr_settings_blame(const qcr_settings *self, const char *key, const char *format, ...)
{
    char cause[QCR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    qcr_vformat(cause, sizeof cause, format, arguments);
    va_end(arguments);
    qcr_entry entry = qcr_scenario_entry(self->source, qcr_key_find(key));
    entry = entry.value ? entry : qcr_section_entry(self->source, key);
    qcr_error_set("%s: %s: %s", qcr_scenario_place(self->source, entry).text, key, cause);
}
