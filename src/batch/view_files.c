#include "src/batch/view_files.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "src/batch/hash.h"

static const struct {
    const char *word;
    ink_side side;
} WORDS[] = {{"front", INK_FRONT}, {"back", INK_BACK},  {"rear", INK_BACK},     {"top", INK_TOP},  {"plan", INK_TOP},
             {"right", INK_RIGHT}, {"side", INK_RIGHT}, {"bottom", INK_BOTTOM}, {"left", INK_LEFT}};

enum { LONGEST_WORD = 8 };

/* A word may follow a small letter if it starts with a capital, as in "capFront". */
static bool stands_alone(const char *name, const char *at, size_t length)
{
    bool starts = at == name || !isalpha((unsigned char)at[-1]) ||
                  (islower((unsigned char)at[-1]) && isupper((unsigned char)*at));
    return starts && (!isalpha((unsigned char)at[length]) || strncasecmp(at + length, "view", strlen("view")) == 0);
}

/* The last in the file's name. Returns its index, or -1. */
static int word_in(const char *path, const char **place)
{
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    int found = -1;
    for (const char *at = name; *at; at++)
        for (int i = 0; i < (int)(sizeof WORDS / sizeof *WORDS); i++)
            if (strncasecmp(at, WORDS[i].word, strlen(WORDS[i].word)) == 0 &&
                stands_alone(name, at, strlen(WORDS[i].word))) {
                found = i;
                *place = at;
            }
    return found;
}

/* In the letter case of the word that it replaces. */
static void name_alike(const char *path, const char *place, int own, int other, char alike[PATH_MAX])
{
    char word[LONGEST_WORD] = "";
    for (int i = 0; WORDS[other].word[i]; i++)
        word[i] = (char)(isupper((unsigned char)place[i > 0]) ? toupper(WORDS[other].word[i]) : WORDS[other].word[i]);
    struct stat facts;
    if (snprintf(alike, PATH_MAX, "%.*s%s%s", (int)(place - path), path, word, place + strlen(WORDS[own].word)) >=
            PATH_MAX ||
        stat(alike, &facts) != 0 || !S_ISREG(facts.st_mode))
        *alike = '\0';
}

bool view_files_find(const char *path, view_files *found)
{
    const char *place = NULL;
    int own = word_in(path, &place);
    if (own < 0)
        return false;
    for (int side = 0; side < INK_SIDES; side++)
        *found->paths[side] = '\0';
    for (int i = 0; i < (int)(sizeof WORDS / sizeof *WORDS); i++)
        if (!*found->paths[WORDS[i].side])
            name_alike(path, place, own, i, found->paths[WORDS[i].side]);
    found->own = WORDS[own].side;
    bool has_second_axis = false;
    for (int side = INK_SIDES - 1; side >= 0; side--)
        if (*found->paths[side]) {
            found->first = side;
            has_second_axis |= side / 2 != found->own / 2;
        }
    return has_second_axis && strcmp(found->paths[found->own], path) == 0;
}

int view_files_digest(const char *path, uint64_t *digest)
{
    int error = hash_file(path, digest);
    view_files views;
    for (int side = 0, count = !error && view_files_find(path, &views) ? INK_SIDES : 0; side < count; side++) {
        uint64_t other = 0;
        if (*views.paths[side] && side != views.own && hash_file(views.paths[side], &other) == 0)
            *digest += other * (2U * side + 3);
    }
    return error;
}
