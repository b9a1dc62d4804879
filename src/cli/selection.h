/* Which of a result's many numbers the terminal shows unless it is asked for all. */
#ifndef QCR_CLI_SELECTION_H
#define QCR_CLI_SELECTION_H

#include <stdbool.h>

#include "qcrsim/qcrsim.h"

/* The value of a fact, or NaN; and its text, or NULL. */
double fact_value(const qcr_point *point, const char *name);
const char *fact_text(const qcr_point *point, const char *name);

bool has_warning(const qcr_point *point, const char *name);

bool is_shown(const qcr_point *point, const qcr_observable *row);

/* The series to chart against time, and the distribution to chart if there is none; or NULL. */
const qcr_series *main_course(const qcr_point *point);
const qcr_series *main_distribution(const qcr_point *point);

/* The rows of shots come in parts: what the run was made for leads, and the rates and flows of the
 * shot's last instant come last. */
typedef enum { ANSWER_ROWS, MAIN_ROWS, LAST_INSTANT_ROWS, ROW_PARTS } row_part;
row_part part_of(const qcr_point *point, const qcr_observable *row);

/* The levels of a circuit that is no resonator are no photons, though their names say so. */
const char *shown_name(const qcr_point *point, const char *name);

enum { MOST_COLUMNS = 4 };

/* The observables for the table of a sweep. Returns how many there are. */
size_t choose_columns(const qcr_result *result, const char *chosen[MOST_COLUMNS]);

#endif
