/* From a drawing's row and a format to the path of its output. Paths are raw bytes, within the output folder. Each
 * function returns `path`. */
#ifndef SRC_BATCH_OUTPUT_NAMES_H
#define SRC_BATCH_OUTPUT_NAMES_H

#include "src/batch/row.h"
#include "src/batch/spelling.h"

#define RESULTS_JSON "results.jsonl"
#define RESULTS_CSV "results.csv"
#define INDEX_PAGE "index.html"

typedef char output_path[SPELLED_MAX];

/* Where an output is first written. It follows from the drawing's own path alone, so that shards agree. */
const char *mirrored_path(const row *drawing, int format, output_path path);
const char *filed_path(const char *name, int format, output_path path);
/* Whichever of those two it has in the end. */
const char *final_path(const row *drawing, int format, output_path path);
/* Of the picture that the index shows. */
const char *picture_path(const row *drawing, output_path path);

enum { NUMBER_NAME_SIZE = 100 };
/* A drawing number as a name that is safe on Linux, Windows and macOS, and in a shell. It holds no tilde. */
void name_for_number(const char *number, char name[NUMBER_NAME_SIZE]);

#endif
