#include "scenario/attachments.h"

#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "scenario/sweep.h"
#include "table/formats.h"
#include "table/old_header.h"

const char *qcr_table_reference(const qcr_key *key, const qcr_node *value)
{
    if (key->type == QCR_KEY_JUMPS || key == qcr_key_find("fit.data"))
        return *value->text ? value->text : qcr_node_text(value, "file");
    if (key->type != QCR_KEY_WAVEFORM)
        return NULL;
    const qcr_node *file = qcr_node_child(value, "file");
    if (qcr_names_table_file(value->text))
        return value->text;
    return file ? file->text : NULL;
}

const char *qcr_scenario_file(const qcr_scenario *self, const char *name)
{
    for (size_t i = 0; i < self->file_count; i++)
        if (strcmp(self->files[i].name, name) == 0)
            return self->files[i].text;

    /* The section `tables` has its names in lower case. */
    for (size_t i = 0; i < self->inline_count; i++)
        if (qcr_same_word(self->files[i].name, name))
            return self->files[i].text;
    return NULL;
}

qcr_status qcr_scenario_open_table(qcr_pool *pool, const qcr_scenario *self, const char *name,
                                   qcr_sheet *sheet)
{
    const char *text = qcr_scenario_file(self, name);
    if (!self->from_older_model)
        return qcr_sheet_open(pool, name, text, sheet);
    QCR_TRY(qcr_sheet_open_old(pool, name, text, sheet));
    sheet->skips_errors = self->from_first_sampler;
    return QCR_OK;
}

qcr_status qcr_scenario_attach(qcr_scenario *self, const char *name, const char *text)
{
    QCR_TRY(qcr_pool_text(&self->pool, name, &name));
    QCR_TRY(qcr_pool_text(&self->pool, text, &text));
    for (size_t i = 0; i < self->file_count; i++) {
        if (strcmp(self->files[i].name, name) == 0) {
            self->files[i] = (qcr_named_text){name, text};
            return QCR_OK;
        }
    }
    QCR_PUSH(&self->pool, self->files, self->file_count, (qcr_named_text){name, text});
    return QCR_OK;
}

qcr_status qcr_scenario_add_table(qcr_scenario *self, const char *name, const char *text)
{
    QCR_SCRATCH(scratch);
    char *decoded;
    if (strlen(text) > QCR_MAX_TABLE_BYTES)
        return QCR_FAIL(QCR_BAD_INPUT, "%s: larger than the limit of %d MB", name,
                        QCR_MAX_TABLE_BYTES >> 20);
    QCR_TRY(qcr_file_decode(&scratch, name, text, strlen(text), &decoded));
    return qcr_scenario_attach(self, name, decoded);
}

qcr_status qcr_scenario_locate(qcr_pool *pool, const qcr_scenario *self, const char *name,
                               bool overridden, char **path)
{
    const char *slash = strrchr(self->path, '/');
    const bool is_found = *name == '/' || (overridden && access(name, F_OK) == 0);
    const int folder = slash && !is_found ? (int)(slash + 1 - self->path) : 0;
    const size_t size = (size_t)folder + strlen(name) + 1;
    QCR_NEW(pool, *path, size);
    qcr_format(*path, size, "%.*s%s", folder, self->path, name);
    return QCR_OK;
}

static qcr_status attach_referred(qcr_scenario *self, const qcr_key *key, qcr_entry entry)
{
    QCR_SCRATCH(scratch);
    const char *name = qcr_table_reference(key, entry.value);
    char *path;
    char *text;
    if (!name || qcr_scenario_file(self, name))
        return QCR_OK;
    QCR_TRY(qcr_scenario_locate(&self->pool, self, name, entry.overridden, &path));
    QCR_BUFFER(bytes);
    qcr_status status = qcr_file_read_bytes(path, QCR_MAX_TABLE_BYTES, &bytes);
    if (status == QCR_OK)
        status = qcr_table_decode(&scratch, path, bytes.bytes, bytes.size, &text);
    if (status != QCR_OK)
        return QCR_FAIL(status, "%s: %s: %s", qcr_scenario_place(self, entry).text, key->name,
                        qcr_last_error());
    QCR_TRY(qcr_scenario_attach(self, name, text));
    self->files[self->file_count - 1].path = path;
    return QCR_OK;
}

qcr_status qcr_scenario_capture(qcr_scenario *self)
{
    for (const qcr_key *key = qcr_keys; key < qcr_keys + qcr_key_count; key++) {
        const qcr_sweep_axis *axis = qcr_sweep_axis_of(self, key);
        const qcr_entry entry = qcr_scenario_entry(self, key);
        if (entry.value && !axis)
            QCR_TRY(attach_referred(self, key, entry));
        const bool lists_values = axis ? !axis->from : key->type == QCR_KEY_TASK;
        for (size_t i = 0; entry.value && lists_values && entry.value->shape == QCR_LIST &&
                           i < entry.value->count;
             i++)
            QCR_TRY(attach_referred(self, key,
                                    (qcr_entry){&entry.value->children[i], entry.overridden}));
    }
    return QCR_OK;
}
