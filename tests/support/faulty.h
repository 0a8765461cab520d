/* `run-tests --batch ...` is `inksolid batch ...` with workers that misbehave on demand, and that save
 * time by drawing no pictures.
 *
 * A file, or a bare request, that starts with "crash", "quit", "hang" or "hog" makes its worker do that. One that
 * starts with "kill" has the whole run killed. Bare requests may also be "grow", "who" (which answers with the process
 * id, as "grow" does) or "echo".
 *
 * `run-tests --serve ...` does the same for uploads. A worker that hangs on one first makes the file `hanging`. */
#ifndef TESTS_SUPPORT_FAULTY_H
#define TESTS_SUPPORT_FAULTY_H

#include <stdbool.h>

enum { FAULTY_MEGABYTES = 400 }; /* that "hog" and "grow" take */

bool is_faulty_command(const char *word);
int faulty_main(int count, char **words);

#endif
