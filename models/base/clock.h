/* Takes nothing, and gives the monotonic time in seconds, for time limits and for the stages' times. */
#ifndef MODELS_BASE_CLOCK_H
#define MODELS_BASE_CLOCK_H

/* From an arbitrary start. It never runs backwards. */
double seconds_now(void);

#endif
