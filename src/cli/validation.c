/* The paper's claims for people: a row each, and the reason under any that differs. */
#include <math.h>
#include <stdio.h>

#include "cli/format.h"
#include "cli/print.h"

enum { SECTION, CLAIM, UNIT, PRINTED, THEORY, EXACT, SAMPLED, ERROR, STATUS, REASON };

void print_validation(const qcr_table *table)
{
    printf("%-6s %-44s%10s%11s%11s%26s\n", "", "claim", "printed", "theory", "exact", "sampled");
    for (size_t row = 0; row < qcr_table_rows(table); row++) {
        const char *unit = qcr_table_text(table, row, UNIT);
        const char *reason = qcr_table_text(table, row, REASON);
        const scale own = scale_for(unit, fmax(qcr_table_number(table, row, PRINTED),
                                               qcr_table_number(table, row, THEORY)));
        printf("%-6s ", qcr_table_text(table, row, SECTION));
        print_cell(say("%s%s%s%s", qcr_table_text(table, row, CLAIM), *unit ? " (" : "",
                       own.name.text, *unit ? ")" : "")
                       .text,
                   -44);
        for (size_t column = PRINTED; column <= EXACT; column++)
            print_cell(number(qcr_table_number(table, row, column) / own.factor, 4).text,
                       column == PRINTED ? 10 : 11);
        print_cell(with_error(qcr_table_number(table, row, SAMPLED) / own.factor,
                              qcr_table_number(table, row, ERROR) / own.factor)
                       .text,
                   26);
        printf("  %s\n", qcr_table_text(table, row, STATUS));
        if (reason)
            print_wrapped("    ", reason);
    }
}
