#include "models/tree/tree_names.h"

#include <ctype.h>
#include <string.h>

#include "models/base/bytes.h"
#include "models/base/text.h"

/* A name this few letters from another is a slip for it. A list of names must fit in a fault's message. */
enum { LONGEST_NAME = 64, MOST_SLIPS = 2, LONGEST_LIST = 200 };

/* The words of Python, OpenSCAD and our formulas, and what a module of that name would hide in OpenSCAD. */
static const char RESERVED[] =
    " and as assert async await break class continue def del elif else except finally for from global if import in is"
    " lambda nonlocal not or pass raise return try while with yield each echo false function include let module true"
    " undef use atan2 cos hypot sin children circle cylinder difference intersection linear_extrude multmatrix polygon"
    " rotate rotate_extrude translate union ";

static bool is_reserved(const char *name)
{
    for (const char *found = RESERVED; (found = strstr(found + 1, name)) != NULL;)
        if (found[-1] == ' ' && found[strlen(name)] == ' ')
            return true;
    return false;
}

const char *name_problem(const char *name)
{
    if (*name < 'a' || *name > 'z' || name[strspn(name, "abcdefghijklmnopqrstuvwxyz_0123456789")])
        return "a name must start with a letter from a to z, and hold only those, digits and underscores";
    if (strlen(name) > LONGEST_NAME)
        return "a name may have at most 64 characters";
    return is_reserved(name) ? "this word has a meaning of its own in OpenSCAD or Python; choose another name" : NULL;
}

/* Levenshtein's distance, between the first LONGEST_NAME letters of each. */
static int slips_between(const char *known, const char *typed)
{
    int row[LONGEST_NAME + 1] = {0}, length = (int)strnlen(known, LONGEST_NAME);
    for (int j = 0; j <= length; j++)
        row[j] = j;
    for (int i = 0; i < LONGEST_NAME && typed[i]; i++) {
        int diagonal = row[0]++;
        for (int j = 1; j <= length; j++) {
            int replaced = diagonal + (known[j - 1] != tolower((unsigned char)typed[i]));
            diagonal = row[j];
            row[j] = (int)lesser(replaced, lesser(row[j], row[j - 1]) + 1);
        }
    }
    return row[length];
}

/* With `like` NULL, all of them. NULL if there are none. */
static const char *list_names(arena *memory, const feature_tree *tree, const char *like)
{
    bytes list = {.memory = memory};
    EACH (parameter, known, tree->parameters) {
        if (like && !strstr(known->name, like) && slips_between(known->name, like) > MOST_SLIPS)
            continue;
        if (list.size + strlen(known->name) > LONGEST_LIST)
            return arena_printf(memory, "%s and more", list.data);
        bytes_printf(&list, "%s%s", list.size ? ", " : "", known->name);
    }
    return list.data;
}

const char *name_not_found(arena *memory, const feature_tree *tree, const char *name)
{
    const char *near = list_names(memory, tree, name), *known = list_names(memory, tree, NULL);
    const char *shown = text_on_one_line(memory, text_repaired(memory, name, strnlen(name, LONGEST_NAME)));
    if (near)
        return arena_printf(memory, "there is no parameter \"%s\"; did you mean %s?", shown, near);
    return arena_printf(memory, "there is no parameter \"%s\"; the tree has %s", shown, known ? known : "none");
}
