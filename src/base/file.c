#include "base/file.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "base/buffer.h"
#include "base/text.h"

static bool is_utf8(const char *bytes, size_t size)
{
    for (size_t i = 0, length = 0; i < size; i += length) {
        length = qcr_utf8_length(bytes + i);
        if (length == 0)
            return false;
    }
    return true;
}

/* By the byte-order mark; without one, by the zero bytes of a first character that is ASCII. */
static const char *encoding_of(const char *bytes, size_t size)
{
    if (size >= 4 && (!memcmp(bytes, "\xFF\xFE\0\0", 4) || !memcmp(bytes, "\0\0\xFE\xFF", 4)))
        return "UTF-32";
    if (size >= 2 && (!memcmp(bytes, "\xFF\xFE", 2) || !memcmp(bytes, "\xFE\xFF", 2)))
        return "UTF-16";
    if (size >= 2 && (bytes[0] == '\0') != (bytes[1] == '\0'))
        return bytes[0] ? "UTF-16LE" : "UTF-16BE";
    return is_utf8(bytes, size) ? NULL : "CP1252";
}

/* Returns the size of the UTF-8 text, or SIZE_MAX if the bytes are not in that encoding. */
static size_t convert(const char *encoding, const char *bytes, size_t size, char *text, size_t room)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return SIZE_MAX;
    char *input = (char *)bytes;
    char *output = text;
    const size_t converted = iconv(converter, &input, &size, &output, &room);
    iconv_close(converter);
    return converted == (size_t)-1 ? SIZE_MAX : (size_t)(output - text);
}

static void unify_line_ends(char *text)
{
    const char *from = strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? text + 3 : text;
    for (; *from && strcmp(from, "\x1A") != 0; from++)
        if (from[0] != '\r' || from[1] != '\n')
            *text++ = (char)(*from == '\r' ? '\n' : *from);
    *text = '\0';
}

qcr_status qcr_file_decode(qcr_pool *pool, const char *path, const char *bytes, size_t size,
                           char **text)
{
    const char *encoding = encoding_of(bytes, size);
    if (encoding) {
        QCR_NEW(pool, *text, 3 * size + 1);
        size = convert(encoding, bytes, size, *text, 3 * size);
    } else {
        QCR_COPY(pool, *text, bytes, size + 1);
    }
    if (size != strlen(*text))
        return QCR_FAIL(QCR_BAD_INPUT, "%s: this is not a text file; save it as UTF-8", path);
    unify_line_ends(*text);
    return QCR_OK;
}

static void close_file(void *file)
{
    (void)fclose(file);
}

qcr_status qcr_file_read_bytes(const char *path, size_t max_bytes, qcr_buffer *bytes)
{
    QCR_SCRATCH(scratch);
    FILE *file = fopen(path, "rb");
    if (!file)
        return errno == ENOMEM ? QCR_OUT_OF_MEMORY
                               : QCR_FAIL(QCR_BAD_INPUT, "%s: %s", path, strerror(errno));
    QCR_TRY(qcr_pool_adopt(&scratch, file, close_file));
    char chunk[1 << 14];
    for (size_t got; !bytes->failed && (got = fread(chunk, 1, sizeof chunk, file)) > 0;) {
        if (bytes->size + got > max_bytes)
            return QCR_FAIL(QCR_BAD_INPUT, "%s: larger than the limit of %zu MB", path,
                            max_bytes >> 20);
        qcr_buffer_add(bytes, chunk, got);
    }
    if (ferror(file))
        return QCR_FAIL(QCR_BAD_INPUT, "%s: %s", path, strerror(errno));
    return qcr_buffer_check(bytes);
}

qcr_status qcr_file_read(qcr_pool *pool, const char *path, size_t max_bytes, char **text)
{
    QCR_BUFFER(bytes);
    QCR_TRY(qcr_file_read_bytes(path, max_bytes, &bytes));
    return qcr_file_decode(pool, path, bytes.bytes, bytes.size, text);
}

static size_t odd_space_length(const char *text)
{
    static const char *const spaces[] = {"\u00A0", "\u2002", "\u2003", "\u2007",
                                         "\u2009", "\u200A", "\u202F"};
    for (size_t i = 0; (unsigned char)*text >= 0x80 && i < QCR_LENGTH(spaces); i++)
        if (qcr_starts_with(text, spaces[i]))
            return strlen(spaces[i]);
    return 0;
}

void qcr_plain_spaces(char *text)
{
    const char *from = text;
    while (*from) {
        const size_t length = odd_space_length(from);
        *text++ = (char)(length ? ' ' : *from);
        from += length ? length : 1;
    }
    *text = '\0';
}
