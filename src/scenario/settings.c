#include "scenario/settings.h"

#include "base/text.h"
#include "scenario/typed.h"
#include <math.h>
#include <string.h>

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

bool qcr_settings_given(const qcr_settings *self, const char *key)
{
    return qcr_scenario_entry(self->source, qcr_key_find(key)).value;
}

bool qcr_settings_overridden(const qcr_settings *self, const char *key)
{
    return qcr_scenario_entry(self->source, qcr_key_find(key)).overridden;
}

qcr_status qcr_settings_derive(qcr_settings *self, const char *key, double value, qcr_point *report)
{
    const qcr_key *known = qcr_key_find(key);
    double *field = (double *)((char *)self + known->offset);
    if (!isnan(*field) || isnan(value))
        return QCR_OK;
    *field = value;
    return qcr_point_add_fact(report, (qcr_fact){.role = QCR_PARAMETER,
                                                 .name = key,
                                                 .unit = qcr_unit_name(known->unit),
                                                 .value = value});
}

void qcr_settings_set_transmon_levels(qcr_settings *self, double levels, qcr_point *report)
{
    const bool is_coupled = qcr_has_coupled_qubit(self);
    const char *key = is_coupled ? "coupled_qubit.levels" : "circuit.levels";
    *(is_coupled ? &self->coupled_qubit.levels : &self->circuit.levels) = levels;
    for (size_t i = 0; i < report->fact_count; i++)
        if (strcmp(report->facts[i].name, key) == 0)
            report->facts[i].value = levels;
}

qcr_status qcr_settings_missing(const qcr_settings *self, const char *key, const char *example)
{
    return QCR_REFUSE(self, key, "it is missing; add a line such as `%s: %s`", strchr(key, '.') + 1,
                      example);
}
