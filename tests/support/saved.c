#include "tests/support/saved.h"

#include <stdlib.h>
#include <string.h>

#include "models/formats/json/json_values.h"
#include "tests/support/harness.h"
#include "tests/support/shell.h"

static void release_result(void *result)
{
    ink_result_free(result);
}

ink_result *adopt_result(arena *memory, ink_result *result)
{
    return arena_adopt(memory, result, release_result);
}

ink_result *open_bytes(arena *memory, bytes file)
{
    return adopt_result(memory, ink_convert(file.data, file.size, NULL));
}

ink_result *open_file(arena *memory, const char *path)
{
    return adopt_result(memory, ink_convert_file(path, NULL));
}

bytes export_of(arena *memory, ink_result *result, const char *format)
{
    const void *data;
    size_t size;
    CHECK_THAT(ink_result_export(result, format, &data, &size) == INK_OK, "%s: %s", format, ink_result_message(result));
    bytes copy = {.memory = memory};
    bytes_add(&copy, data, size);
    return copy;
}

json_t *tree_of(arena *memory, bytes file)
{
    return value_adopt(memory, json_loadb(file.data, file.size, 0, NULL));
}

const char *folder_with_plate(arena *memory)
{
    const char *folder = scratch_folder(memory);
    put_file(memory, folder, "plate.json", file_read(memory, SAVED_PLATE));
    return folder;
}

json_t *value_at(json_t *root, const char *path)
{
    for (size_t length; *path; path += length + (path[length] == '/')) {
        length = strcspn(path, "/");
        root =
            json_is_array(root) ? json_array_get(root, strtoul(path, NULL, 10)) : json_object_getn(root, path, length);
    }
    return root;
}

bytes with_value(arena *memory, bytes file, const char *path, const char *value)
{
    const char *slash = strrchr(path, '/'), *last = slash ? slash + 1 : path;
    json_t *root = tree_of(memory, file),
           *holder = value_at(root, arena_printf(memory, "%.*s", (int)(last - path), path));
    json_t *item = value ? value_adopt(memory, json_loads(value, JSON_DECODE_ANY, NULL)) : NULL;
    size_t index = strtoul(last, NULL, 10);
    if (json_is_array(holder))
        CHECK((item ? json_array_set(holder, index, item) : json_array_remove(holder, index)) == 0);
    else
        CHECK_THAT((item ? json_object_set(holder, last, item) : json_object_del(holder, last)) == 0, "%s", path);
    bytes changed = {.memory = memory};
    bytes_printf(&changed, "%s", (char *)arena_adopt(memory, json_dumps(root, 0), free));
    return changed;
}

double parameter_named(arena *memory, ink_result *result, const char *name)
{
    for (int i = 0; i < ink_result_parameter_count(result); i++)
        if (strcmp(ink_result_parameter(result, i).name, name) == 0)
            return ink_result_parameter(result, i).value;
    arena_fail(memory, FAULT_INPUT, "there is no parameter %s", name);
}
