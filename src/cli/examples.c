/* `qcrsim example`. */
#include "cli/examples.h"

#include <stdio.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/format.h"

/* The length of its name without ".yaml"; 0 for a table. */
static int scenario_name_length(const example_file *file)
{
    const char *ending = strstr(file->name, ".yaml");
    return ending ? (int)(ending - file->name) : 0;
}

/* Each with the first sentence of its opening comment. */
static int list_examples(void)
{
    for (const example_file *file = example_files; file->name; file++) {
        char summary[400];
        size_t length = 0;
        if (!scenario_name_length(file))
            continue;
        for (const char *c = file->text + 2;
             *c && length + 1 < sizeof summary && !(strchr(".:?", *c) && strchr(" \n", c[1]));
             c++) {
            summary[length++] = (char)(*c == '\n' ? ' ' : *c);
            c += strncmp(c, "\n# ", 3) == 0 ? 2 : 0;
        }
        summary[length] = '\0';
        printf("%-24.*s %s\n", scenario_name_length(file), file->name, summary);
    }
    printf("\n`qcrsim example NAME > NAME.yaml` gives one, with the tables that it needs.\n");
    return EXIT_DONE;
}

static void print_tables_of(const example_file *scenario)
{
    bool is_open = false;
    for (const example_file *file = example_files; file->name; file++) {
        if (scenario_name_length(file) || !strstr(scenario->text, say(": %s", file->name).text))
            continue;
        printf("%s  %s: |2\n", is_open ? "" : "tables:\n", file->name);
        is_open = true;
        for (const char *line = file->text; *line; line += strspn(line, "\n")) {
            printf("    %.*s\n", (int)strcspn(line, "\n"), line);
            line += strcspn(line, "\n");
        }
    }
}

int command_example(const arguments *given)
{
    if (given->operand_count == 0)
        return list_examples();
    const char *name = given->operands[0];
    for (const example_file *file = example_files; file->name; file++) {
        if (strcmp(file->name, name) != 0 && strcmp(file->name, say("%s.yaml", name).text) != 0)
            continue;
        fputs(file->text, stdout);
        if (scenario_name_length(file))
            print_tables_of(file);
        return EXIT_DONE;
    }
    return complain(EXIT_BAD_INPUT, "there is no example '%s'; `qcrsim example` lists them", name);
}
