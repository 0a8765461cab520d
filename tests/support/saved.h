/* The files in tests/saved, which every release must open. They are never written again. */
#ifndef TESTS_SUPPORT_SAVED_H
#define TESTS_SUPPORT_SAVED_H

#include <jansson.h>

#include "models/base/bytes.h"
#include "src/api/inksolid.h"

/* A plate of 100 by 70 mm. Its tree is blank, fillet1, hole1 and boss1. */
#define SAVED_PLATE "tests/saved/plate.json"
/* The same, as it was written before there were trees. */
#define SAVED_PLATE_WITHOUT_TREE "tests/saved/plate-without-tree.json"
/* A bearing block of sweeps, 102 by 36 by 52 mm, sized by four figures. Its facets, which are not read, are left out.
 */
#define SAVED_BEARING "tests/saved/bearing.json"

/* These go with the arena. */
ink_result *adopt_result(arena *memory, ink_result *result);
ink_result *open_bytes(arena *memory, bytes file);
ink_result *open_file(arena *memory, const char *path);
bytes export_of(arena *memory, ink_result *result, const char *format);
json_t *tree_of(arena *memory, bytes file);
/* A scratch folder that holds SAVED_PLATE as plate.json. */
const char *folder_with_plate(arena *memory);

/* A path is keys and indices with slashes between them: "features/2/length". */
json_t *value_at(json_t *root, const char *path);
/* The file with one value replaced by the JSON text `value`, or with NULL taken out. */
bytes with_value(arena *memory, bytes file, const char *path, const char *value);
double parameter_named(arena *memory, ink_result *result, const char *name);

#endif
