/* From the arguments of `explain` or `ask`, and a result, to the printed answer and the exit code. */
#ifndef SRC_CLI_QUESTION_COMMANDS_H
#define SRC_CLI_QUESTION_COMMANDS_H

#include "src/cli/arguments.h"

/* Prints what the command asks of the selected sketch, and returns the exit code. `number` is 0 for an only sketch. */
int questions_answer(const arguments *given, ink_result *result, int number);

#endif
