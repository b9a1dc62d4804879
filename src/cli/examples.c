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

/* The first sentence of its opening comment. */
static void summarise(const example_file *file, char *summary, size_t size)
{
    size_t length = 0;
    for (const char *c = file->text + strlen("# "); *c && length + 1 < size; c++) {
        if (strchr(".:?", *c) && strchr(" \n", c[1]))
            break;
        summary[length++] = (char)(*c == '\n' ? ' ' : *c);
        if (strncmp(c, "\n# ", 3) == 0)
            c += 2;
    }
    summary[length] = '\0';
}

static int list_examples(bool as_json)
{
    const char *separator = "[";
    for (const example_file *file = example_files; file->name; file++) {
        const int length = scenario_name_length(file);
        char summary[400];
        if (length == 0)
            continue;
        summarise(file, summary, sizeof summary);
        if (as_json)
            printf("%s{\"example\": \"%.*s\", \"summary\": \"%s\"}", separator, length, file->name,
                   summary);
        else
            printf("%-24.*s %s\n", length, file->name, summary);
        separator = ",\n ";
    }
    puts(as_json ? "]"
                 : "\n`qcrsim example NAME > NAME.yaml` gives one, with the tables that it needs.");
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
        return list_examples(given->given & OPTION_JSON);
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
