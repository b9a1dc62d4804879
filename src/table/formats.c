/* A .npy file has a signature, a version, the length of its header, a header that is a Python dict
 * with `descr`, `fortran_order` and `shape`, and then the numbers (NumPy's NEP 1). */
#include "table/formats.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/sizes.h"
#include "base/text.h"
#include "table/cells.h"

static const char npy_signature[] = "\x93NUMPY";

static const struct {
    const char *signature, *ending; /* the ending may be NULL */
    const char *format, *loading;
} foreign[] = {
    {"PK\3\4", ".npz", "NumPy's .npz archive", "numpy.load"},
    {"PK\3\4", NULL, "an .xlsx workbook, or another zip archive", "pandas.read_excel"},
    {"\xD0\xCF\x11\xE0", NULL, "an .xls workbook", "pandas.read_excel"},
    {"MATLAB 7.3", NULL, "a MATLAB .mat file, which is HDF5", "h5py.File"},
    {"MATLAB 5.0", NULL, "a MATLAB .mat file", "scipy.io.loadmat"},
    {"\x89HDF", NULL, "an HDF5 file", "h5py.File or xarray.open_dataset"},
    {"CDF\1", NULL, "a netCDF file", "xarray.open_dataset"},
    {"CDF\2", NULL, "a netCDF file", "xarray.open_dataset"},
};

static bool has_ending(const char *name, const char *ending)
{
    const char *own = strrchr(name, '.');
    return own && qcr_same_word(own, ending);
}

bool qcr_names_table_file(const char *name)
{
    static const char *const endings[] = {".csv", ".tsv", ".txt",  ".dat", ".lvm", ".npy", ".npz",
                                          ".mat", ".h5",  ".hdf5", ".nc",  ".xls", ".xlsx"};
    for (size_t i = 0; i < QCR_LENGTH(endings); i++)
        if (has_ending(name, endings[i]))
            return true;
    return false;
}

typedef struct {
    const unsigned char *numbers;
    char kind; /* f, i, u or b */
    size_t width;
    bool is_big_endian;
    size_t rows, columns;
    size_t row_step, column_step; /* in numbers */
} array;

/* What follows a key of the header; "" if it has none. */
static const char *entry_of(const char *header, const char *key)
{
    const char *found = strstr(header, qcr_label("'%s':", key).text);
    if (!found)
        return "";
    found += strlen(key) + 3;
    return found + strspn(found, " ");
}

static bool read_type(const char *type, array *self)
{
    if (strlen(type) < 5 || type[0] != '\'' || type[4] != '\'' || !strchr("<>|", type[1]))
        return false;
    self->is_big_endian = type[1] == '>';
    self->kind = type[2];
    self->width = (size_t)(type[3] - '0');
    return strchr(self->kind == 'f' ? "48" : "1248", type[3]) && strchr("fiub", self->kind);
}

/* np.save(file, [x, y]) gives a row for each quantity, which is turned into a column. */
static bool read_shape(const char *shape, bool is_by_column, array *self)
{
    size_t sizes[2] = {0, 1};
    size_t count = 0;
    if (*shape++ != '(')
        return false;
    for (char *end; count < 2 && qcr_is_digit(*shape); shape = end + strspn(end, ", L"))
        sizes[count++] = strtoull(shape, &end, 10);
    const size_t steps[] = {is_by_column ? 1 : sizes[1], is_by_column ? sizes[0] : 1};
    const bool is_turned = count == 2 && sizes[0] < sizes[1] && sizes[1] > 3;
    self->rows = sizes[is_turned];
    self->columns = sizes[!is_turned];
    self->row_step = steps[is_turned];
    self->column_step = steps[!is_turned];
    return *shape == ')' && self->rows > 0 && self->columns > 0 &&
           self->columns <= QCR_SHEET_COLUMNS;
}

static qcr_status read_header(const char *path, const char *bytes, size_t size, array *self)
{
    QCR_SCRATCH(scratch);
    enum { VERSION = 6, LENGTH = 8 };
    const unsigned char *raw = (const unsigned char *)bytes;
    const size_t start = size > VERSION && raw[VERSION] == 1 ? LENGTH + 2 : LENGTH + 4;
    size_t length = 0;
    char *header;
    for (size_t i = start; i > LENGTH && start <= size; i--)
        length = length << 8 | raw[i - 1];
    if (start + length > size)
        return QCR_FAIL(QCR_BAD_INPUT, "%s: this .npy file is cut off", path);
    QCR_COPY(&scratch, header, bytes + start, length + 1);
    header[length] = '\0';
    if (!read_type(entry_of(header, "descr"), self) ||
        !read_shape(entry_of(header, "shape"),
                    qcr_starts_with(entry_of(header, "fortran_order"), "True"), self))
        return QCR_FAIL(QCR_BAD_INPUT,
                        "%s: it should hold real numbers in up to %d columns, as from "
                        "numpy.save(file, numpy.column_stack([x, y]))",
                        path, QCR_SHEET_COLUMNS);
    self->numbers = raw + start + length;
    if (self->rows > (size - start - length) / self->width / self->columns)
        return QCR_FAIL(QCR_BAD_INPUT, "%s: this .npy file is cut off", path);
    return QCR_OK;
}

static double number_at(const array *self, size_t row, size_t column)
{
    const unsigned char *bytes =
        self->numbers + (row * self->row_step + column * self->column_step) * self->width;
    const bool is_negative =
        self->kind == 'i' && bytes[self->is_big_endian ? 0 : self->width - 1] >= 0x80;
    uint64_t bits = is_negative ? UINT64_MAX : 0;
    for (size_t i = 0; i < self->width; i++)
        bits = bits << 8 | bytes[self->is_big_endian ? i : self->width - 1 - i];
    if (self->kind != 'f')
        return is_negative ? (double)(int64_t)bits : (double)bits;
    float narrow;
    double wide;
    memcpy(&narrow, &(uint32_t){(uint32_t)bits}, sizeof narrow);
    memcpy(&wide, &bits, sizeof wide);
    return self->width == sizeof narrow ? narrow : wide;
}

static qcr_status write_rows(qcr_pool *pool, const char *path, const array *self, char **text)
{
    QCR_BUFFER(rows);
    for (size_t row = 0; row < self->rows && !rows.failed; row++) {
        for (size_t column = 0; column < self->columns; column++)
            qcr_buffer_add_text(&rows, qcr_label("%.17g%s", number_at(self, row, column),
                                                 column + 1 < self->columns ? "," : "\n")
                                           .text);
        if (rows.size > QCR_MAX_TABLE_BYTES)
            return QCR_FAIL(QCR_BAD_INPUT, "%s: as text it is larger than the limit of %d MB", path,
                            QCR_MAX_TABLE_BYTES >> 20);
    }
    QCR_TRY(qcr_buffer_check(&rows));
    QCR_COPY(pool, *text, rows.bytes, rows.size + 1);
    return QCR_OK;
}

qcr_status qcr_table_decode(qcr_pool *pool, const char *path, const char *bytes, size_t size,
                            char **text)
{
    for (size_t i = 0; i < QCR_LENGTH(foreign); i++)
        if (qcr_starts_with(bytes, foreign[i].signature) &&
            (!foreign[i].ending || has_ending(path, foreign[i].ending)))
            return QCR_FAIL(QCR_BAD_INPUT,
                            "%s: this is %s, and only text and .npy are read. In Python, load it "
                            "with %s and pass the arrays in SI, as in qcrsim.fit((volts, amperes), "
                            "junctions=1) or {\"drive.bias\": (times, volts)}",
                            path, foreign[i].format, foreign[i].loading);
    if (!qcr_starts_with(bytes, npy_signature))
        return qcr_file_decode(pool, path, bytes, size, text);
    array numbers = {0};
    QCR_TRY(read_header(path, bytes, size, &numbers));
    return write_rows(pool, path, &numbers, text);
}
