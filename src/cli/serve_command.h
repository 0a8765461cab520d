/* `inksolid serve`. */
#ifndef SRC_CLI_SERVE_COMMAND_H
#define SRC_CLI_SERVE_COMMAND_H

/* The words start with "serve". Returns the exit code. */
int serve_command(int count, char **words);

#endif
