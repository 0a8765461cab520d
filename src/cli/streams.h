/* Keeps the standard descriptors taken, and turns output that was lost into an error. */
#ifndef SRC_CLI_STREAMS_H
#define SRC_CLI_STREAMS_H

#include <stdbool.h>

/* A closed one would be given to the next file that is opened, which would then get the messages. It gets a stand-in on
 * which reading or writing fails as before. It complains when it returns false. */
bool streams_reserve(void);
/* Of standard output. False if anything has been lost so far, of which it complains once. */
bool streams_flush(void);

#endif
