#define _GNU_SOURCE /* NOLINT: the C library's own switch, for dladdr */
#include "runner/libraries.h"

#include <dlfcn.h>
#include <gsl/gsl_cblas.h>
#include <gsl/gsl_version.h>
#include <jansson.h>
#include <limits.h>
#include <nlopt.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>
#include <suitesparse/SuiteSparse_config.h>
#include <yaml.h>

#include "base/text.h"

/* The BLAS has no function that tells its version, but the name of its file does. */
static qcr_short_text name_of_blas(void)
{
    Dl_info blas;
    Dl_info own;
    char path[PATH_MAX];
    if (!dladdr((void *)cblas_ddot, &blas) || !dladdr((void *)name_of_blas, &own))
        return qcr_label("unknown");
    if (blas.dli_fbase == own.dli_fbase)
        return qcr_label("of GSL");
    return qcr_label("%s", realpath(blas.dli_fname, path) ? strrchr(path, '/') + 1 : "unknown");
}

qcr_status qcr_describe_libraries(qcr_pool *pool, const char **text)
{
    char list[QCR_MESSAGE_SIZE];
    int nlopt[3];
    nlopt_version(&nlopt[0], &nlopt[1], &nlopt[2]);
    qcr_format(list, sizeof list,
               "GSL %s, BLAS %s, NLopt %d.%d.%d, SuiteSparse %d.%d.%d, SQLite %s, libyaml %s, "
               "Jansson %s, compiler %s",
               gsl_version, name_of_blas().text, nlopt[0], nlopt[1], nlopt[2],
               SUITESPARSE_MAIN_VERSION, SUITESPARSE_SUB_VERSION, SUITESPARSE_SUBSUB_VERSION,
               sqlite3_libversion(), yaml_get_version_string(), JANSSON_VERSION, __VERSION__);
    return qcr_pool_text(pool, list, text);
}
