/* A number's entry counts its drawings, and has the rank of the latest revision as its offset. */
#include "src/batch/repeats.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { NUMBER_SIZE = 512, RANKED_PIECES = 4, PIECE_RANKS = 1 << 15, LETTER_RANKS = 27, LAST_NUMBER = 9999 };

/* Letter case, spaces and dashes are ignored. 0 for a row that takes no part. */
static uint64_t key_of(const row *drawing)
{
    char plain[NUMBER_SIZE] = "";
    size_t length = 0;
    for (const char *at = drawing->number; *at && length + 1 < sizeof plain; at++)
        if (!strchr(" -_", *at))
            plain[length++] = (char)toupper((unsigned char)*at);
    long sheet = strtol(drawing->fields[FIELD_SHEET], NULL, 10);
    return !length || *drawing->part_of ? 0 : hash_name(plain, sheet > 1 && sheet <= LAST_NUMBER ? (int)sheet : 1);
}

/* Piece by piece, so that 1.10 follows 1.9, AA follows Z and B2 follows B. Letters follow numbers, and "-" is first. */
static int64_t rank_of(const char *revision)
{
    int64_t rank = 0;
    for (int i = 0; i < RANKED_PIECES; i++) {
        while (*revision && !isalnum((unsigned char)*revision))
            revision++;
        int piece = 0;
        bool is_number = isdigit((unsigned char)*revision);
        for (; (is_number ? isdigit : isalpha)((unsigned char)*revision); revision++) {
            piece = is_number ? 10 * piece + *revision - '0' : LETTER_RANKS * piece + toupper(*revision) - 'A' + 1;
            piece = piece > LAST_NUMBER ? LAST_NUMBER : piece;
        }
        rank = rank * PIECE_RANKS + piece + (is_number || !piece ? 0 : LAST_NUMBER);
    }
    return rank;
}

bool repeats_add(hash_table *numbers, const row *drawing)
{
    if (!key_of(drawing))
        return true;
    hash_entry *entry = hash_add(numbers, key_of(drawing));
    int64_t rank = rank_of(drawing->fields[FIELD_REVISION]);
    if (entry) {
        entry->count++;
        entry->offset = rank > entry->offset ? rank : entry->offset;
    }
    return entry;
}

bool row_is_repeated(const hash_table *numbers, const row *drawing)
{
    const hash_entry *entry = key_of(drawing) ? hash_find(numbers, key_of(drawing)) : NULL;
    return entry && entry->count > 1;
}

/* A revision that was not read may be any. */
bool row_is_superseded(const hash_table *numbers, const row *drawing)
{
    const char *revision = drawing->fields[FIELD_REVISION];
    return *revision && row_is_repeated(numbers, drawing) &&
           rank_of(revision) < hash_find(numbers, key_of(drawing))->offset;
}
