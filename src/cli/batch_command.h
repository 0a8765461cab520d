/* From the words of `inksolid batch` to a run and its exit code. */
#ifndef SRC_CLI_BATCH_COMMAND_H
#define SRC_CLI_BATCH_COMMAND_H

/* The first word is "batch". Returns the exit code. */
int batch_command(int count, char **words);

#endif
