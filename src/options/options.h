/* From the name and the text of an option to its value, alike for the command line, the batch and the web API.
 * Each function returns NULL, or the mistake, worded to follow the option's name. */
#ifndef SRC_OPTIONS_OPTIONS_H
#define SRC_OPTIONS_OPTIONS_H

#include "src/api/inksolid.h"

/* The name is width, depth, height, thickness, units, scale, angle or crop. Any other is a mistake. */
const char *option_read(const char *name, const char *text, ink_options *options);
/* A positive length. */
const char *option_read_size(const char *text, double *millimetres);
/* NAME=LENGTH. The name is the start of the text. */
const char *option_read_setting(const char *text, size_t *name_length, double *millimetres);

#endif
