#include "result/table.h"
#include "support/support.h"

TEST(text_stays_text_in_csv)
{
    qcr_table *table;
    char *csv;
    assert_ok(qcr_table_alloc(&test_pool, &table));
    assert_ok(qcr_table_add_headings(table, "a,b"));
    assert_ok(qcr_table_add_text(table, "=cmd(\"x\",1)"));
    assert_ok(qcr_table_add_numbers(table, (double[]){-0.1, NAN, 1.0 / 3}, 3));
    assert_ok(qcr_table_csv(table, &csv));
    assert_string_equal(csv, "a,b\n\"'=cmd(\"\"x\"\",1)\",-0.1\n,0.3333333333333333\n");
    qcr_text_free(csv);
    assert_true(isnan(qcr_table_number(table, 2, 0)) && !qcr_table_text(table, 0, 2));
}

TEST(control_characters_and_broken_utf8_are_defused)
{
    char text[] = "µ\x1b[2J\xc2\x9b\xff\xe2\x88 Ω";
    qcr_make_printable(text);
    assert_string_equal(text, "µ?[2J????? Ω");
}

RUN_TESTS(CASE(text_stays_text_in_csv), CASE(control_characters_and_broken_utf8_are_defused))
