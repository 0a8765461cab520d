/* usage: describe-ink features|chances pictorial|napkin < LIST > RECORDS
 *
 * Traces the largest sketch, or the whole napkin, of each picture that LIST names, one to a line, as the program does.
 * Writes a record for each, of arrays of 32-bit numbers that each follow their length. tools/roles/records.py reads
 * them. */
#include <stdio.h>
#include <string.h>

#include "models/base/clock.h"
#include "src/api/files.h"
#include "vision/decode/decode.h"
#include "vision/opencv/cv.h"
#include "vision/roles/network.h"

typedef struct {
    const char *path;
    bool wants_chances;
    drawing_genre genre;
} request;

typedef LIST(float) float_list;

static void write_array(const void *numbers, int count)
{
    fwrite(&count, sizeof count, 1, stdout);
    if (count)
        fwrite(numbers, sizeof count, (size_t)count, stdout);
}

/* In the picture's pixels. */
static void write_points(arena *memory, const centre_lines *centres, homography to_picture)
{
    float_list places = {0};
    EACH (centre_run, run, centres->runs)
        EACH (centre_point, point, *run) {
            vec2 at = homography_apply(to_picture, point->at);
            PUSH(memory, places, (float)at.x);
            PUSH(memory, places, (float)at.y);
        }
    write_array(places.at, places.count);
}

static void write_relation(arena *memory, const relation *related, int fragments)
{
    int_list sizes = {0}, members = {0};
    for (int set = 0; set < related->count; set++) {
        PUSH(memory, sizes, related->sets[set].count);
        EACH (int, member, related->sets[set])
            PUSH(memory, members, *member);
    }
    write_array(sizes.at, sizes.count);
    write_array(members.at, members.count);
    write_array(related->set_of, fragments);
}

static void write_features(arena *memory, const figure *sketch, const centre_lines *centres)
{
    described_ink ink = ink_describe(memory, sketch, centres);
    int_list sizes = {0};
    EACH (fragment, part, ink.fragments)
        PUSH(memory, sizes, part->count);
    write_array(sizes.at, sizes.count);
    write_array(ink.features, ink.fragments.count * FRAGMENT_FEATURES);
    for (int kind = 0; kind < RELATIONS; kind++)
        write_relation(memory, &ink.related.of[kind], ink.fragments.count);
}

static void write_chances(arena *memory, const figure *sketch, const centre_lines *centres, drawing_genre genre)
{
    double start = seconds_now();
    role_chances **runs = ink_roles(memory, sketch, centres, genre);
    float seconds = (float)(seconds_now() - start);
    float_list all = {0};
    for (int run = 0; run < centres->runs.count; run++)
        for (int i = 0; i < centres->runs.at[run].count * INK_ROLES; i++)
            PUSH(memory, all, runs[run][i / INK_ROLES].of[i % INK_ROLES]);
    write_array(all.at, all.count);
    write_array(&seconds, 1);
}

static limit_kind picture_limit(const void *start, size_t size)
{
    (void)start;
    (void)size;
    return LIMIT_FILE_BYTES;
}

/* A picture with no sketch has a record with no points. */
static void describe(arena *memory, void *context)
{
    const request *wanted = context;
    bytes file = file_read_within(memory, wanted->path, picture_limit);
    image picture = decode_picture(memory, (file_contents){(const uint8_t *)file.data, file.size});
    flat_page page = page_flatten(memory, picture, (box2){0});
    page_ink ink = paper_remove(memory, &page);
    figure_places places = figures_find(memory, &ink);
    vec2_list place = wanted->genre == GENRE_NAPKIN ? figures_together(memory, &ink)
                      : places.count                ? places.at[0]
                                                    : (vec2_list){0};
    figure sketch = {.on_mask.diagonal = 1};
    centre_lines centres = {0};
    homography to_picture = page.to_picture;
    if (place.count) {
        box2 box = box2_around(place.at, place.count);
        placement on_page = {v2_mix(box.low, box.high, 0.5), v2_distance(box.low, box.high)};
        to_picture = homography_after(page.to_picture, placement_map(on_page));
        sketch = figure_cut_out(memory, &ink, place);
        centres = figure_trace(memory, &sketch).centres;
    }
    write_points(memory, &centres, to_picture);
    if (wanted->wants_chances)
        write_chances(memory, &sketch, &centres, wanted->genre);
    else
        write_features(memory, &sketch, &centres);
}

static bool describe_file(request wanted)
{
    arena *memory = arena_create();
    fault outcome = memory ? arena_guard(memory, describe, &wanted) : (fault){FAULT_MEMORY, "out of memory"};
    if (outcome.kind != FAULT_NONE)
        fprintf(stderr, "%s: %s\n", wanted.path, outcome.message);
    if (memory)
        arena_destroy(memory);
    return outcome.kind == FAULT_NONE;
}

int main(int count, char **arguments)
{
    bool wants_chances = count == 3 && !strcmp(arguments[1], "chances");
    if (!wants_chances && (count != 3 || strcmp(arguments[1], "features") != 0)) {
        fputs("usage: describe-ink features|chances pictorial|napkin < LIST > RECORDS\n", stderr);
        return 2;
    }
    drawing_genre genre = strcmp(arguments[2], "napkin") != 0 ? GENRE_PICTORIAL : GENRE_NAPKIN;
    if (wants_chances && !network_weights_fit(genre)) {
        fputs("The weights are for another network. Run `make roles`.\n", stderr);
        return 1;
    }
    cv_use_one_thread();
    char path[4096];
    while (fgets(path, sizeof path, stdin)) {
        path[strcspn(path, "\n")] = 0;
        if (!describe_file((request){path, wants_chances, genre}))
            return 1;
    }
    return fflush(stdout) != 0;
}
