/* From the words of `inksolid serve` to a running server, and at its end the exit code. */
#ifndef SRC_CLI_SERVE_COMMAND_H
#define SRC_CLI_SERVE_COMMAND_H

/* The words start with "serve". Returns the exit code. */
int serve_command(int count, char **words);

#endif
