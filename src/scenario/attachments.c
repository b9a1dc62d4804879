/* The tables that a scenario names, kept with it. */
#include <string.h>

#include "scenario/file.h"
#include "scenario/source.h"
#include "scenario/sweep.h"

const char *qcr_table_reference(const qcr_key *key, const qcr_node *value)
{
    static const char *const endings[] = {".csv", ".tsv", ".txt", ".dat"};
    if (key->type == QCR_KEY_JUMPS)
        return *value->text ? value->text : NULL;
    if (key->type != QCR_KEY_WAVEFORM)
        return NULL;
    const qcr_node *file = value->count == 1 ? qcr_node_child(value, "file") : NULL;
    const char *ending = strrchr(value->text, '.');
    for (size_t i = 0; ending && i < QCR_LENGTH(endings); i++)
        if (qcr_same_word(ending, endings[i]))
            return value->text;
    return file ? file->text : NULL;
}

const char *qcr_scenario_file(const qcr_scenario *self, const char *name)
{
    for (size_t i = 0; i < self->file_count; i++)
        if (strcmp(self->files[i].name, name) == 0)
            return self->files[i].text;
    return NULL;
}

qcr_status qcr_scenario_attach(qcr_scenario *self, const char *name, const char *text)
{
    QCR_TRY(qcr_pool_text(&self->pool, name, &name));
    QCR_TRY(qcr_pool_text(&self->pool, text, &text));
    QCR_PUSH(&self->pool, self->files, self->file_count, (qcr_named_text){name, text});
    return QCR_OK;
}

static qcr_status attach_referred(qcr_scenario *self, const qcr_key *key, qcr_entry entry)
{
    QCR_SCRATCH(scratch);
    const char *name = qcr_table_reference(key, entry.value);
    if (!name || qcr_scenario_file(self, name))
        return QCR_OK;
    const char *slash = strrchr(self->path, '/');
    const int folder = slash && *name != '/' ? (int)(slash + 1 - self->path) : 0;
    const size_t size = (size_t)folder + strlen(name) + 1;
    char *path;
    char *text;
    QCR_NEW(&scratch, path, size);
    qcr_format(path, size, "%.*s%s", folder, self->path, name);
    const qcr_status status = qcr_file_read(&scratch, path, QCR_MAX_TABLE_BYTES, &text);
    if (status != QCR_OK)
        return QCR_FAIL(status, "%s: %s: %s", qcr_scenario_place(self, entry).text, key->name,
                        qcr_last_error());
    return qcr_scenario_attach(self, name, text);
}

qcr_status qcr_scenario_capture(qcr_scenario *self)
{
    for (const qcr_key *key = qcr_keys; key < qcr_keys + qcr_key_count; key++) {
        const qcr_sweep_axis *axis = qcr_sweep_axis_of(self, key);
        const qcr_entry entry = qcr_scenario_entry(self, key);
        if (entry.value && !axis)
            QCR_TRY(attach_referred(self, key, entry));
        for (size_t i = 0; axis && !axis->from && i < axis->points; i++)
            QCR_TRY(attach_referred(
                self, key, (qcr_entry){&axis->entry.value->children[i], entry.overridden}));
    }
    return QCR_OK;
}

qcr_status qcr_scenario_snapshot(qcr_pool *pool, const qcr_scenario *self, qcr_scenario **copy)
{
    QCR_TRY(qcr_scenario_parse(self->text, self->path, copy));
    QCR_TRY(qcr_scenario_adopt(pool, *copy));
    for (size_t i = 0; i < self->override_count; i++)
        QCR_TRY(qcr_scenario_set(*copy, self->overrides[i].name, self->overrides[i].text));
    for (size_t i = 0; i < self->file_count; i++)
        QCR_TRY(qcr_scenario_attach(*copy, self->files[i].name, self->files[i].text));
    (*copy)->extended_to = self->extended_to;
    (*copy)->from_first_sampler = self->from_first_sampler;
    return qcr_scenario_capture(*copy);
}
