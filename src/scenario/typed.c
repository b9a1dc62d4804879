#include "scenario/typed.h"

#include <string.h>

#include "base/text.h"

const qcr_sweep_axis *qcr_sweep_axis_of(const qcr_scenario *self, const qcr_key *key)
{
    for (size_t i = 0; i < self->axis_count; i++)
        if (self->axes[i].key == key)
            return &self->axes[i];
    return NULL;
}

qcr_place qcr_scenario_place(const qcr_scenario *self, qcr_entry entry)
{
    qcr_place place;
    if (entry.overridden)
        qcr_format(place.text, sizeof place.text, "%s: --set", self->path);
    else if (entry.value)
        qcr_format(place.text, sizeof place.text, "%s:%zu", self->path, entry.value->line);
    else
        qcr_format(place.text, sizeof place.text, "%s", self->path);
    return place;
}

qcr_entry qcr_scenario_entry(const qcr_scenario *self, const qcr_key *key)
{
    const qcr_sweep_axis *axis = qcr_sweep_axis_of(self, key);
    return axis ? axis->entry : self->entries[key - qcr_keys];
}

bool qcr_scenario_says(const qcr_scenario *self, const qcr_key *key)
{
    for (size_t i = 0; i < QCR_MAX_ALTERNATIVES && key->alternatives[i]; i++)
        if (qcr_scenario_entry(self, qcr_key_find(key->alternatives[i])).value)
            return true;
    return qcr_scenario_entry(self, key).value;
}
bool qcr_key_in_section(const qcr_key *key, const char *name)
{
    return strncmp(key->name, name, strcspn(name, ".") + 1) == 0;
}

qcr_entry qcr_section_entry(const qcr_scenario *scenario, const char *name)
{
    for (const qcr_key *key = qcr_keys; key < qcr_keys + qcr_key_count; key++)
        if (qcr_scenario_entry(scenario, key).value && qcr_key_in_section(key, name))
            return qcr_scenario_entry(scenario, key);
    return (qcr_entry){0};
}
