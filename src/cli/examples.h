/* The files of the folder scenarios/, which the build puts into the program. */
#ifndef QCR_CLI_EXAMPLES_H
#define QCR_CLI_EXAMPLES_H

typedef struct {
    const char *name, *text;
} example_file;

/* The last has no name. */
extern const example_file example_files[];

#endif
