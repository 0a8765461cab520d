#include "vision/annotations/hole_tags.h"

#include <string.h>

#include "vision/annotations/hole_rings.h"
#include "vision/annotations/table_origin.h"

/* In heights of its lettering: how far a tag may be from its hole's rim if nothing else places that. */
static const double TAG_REACH = 4;
/* A hole is at its row's place within this many touching distances, and this many of the figures' roundings. */
static const double PLACE_TOUCHES = 2, PLACE_ROUNDINGS = 3;
/* A whole number in a table is a round one, and was not rounded by more than this. */
static const double COARSEST = 0.05;
/* Each tag may mean so many of the holes nearest to it, and so many rows are tried as the start of a fit. */
enum { NEAREST = 3, MOST_STARTS = 6, MOST_TAGS = 200 };

typedef struct {
    int tag, hole; /* among the texts, and the sets of rings */
    double gap;    /* in heights of the tag */
} tagging;

typedef LIST(tagging) taggings;

/* From a table's figures to the sheet. */
typedef struct {
    vec2 origin, scales;
} table_map;

typedef struct {
    const survey *work;
    ring_map rings;
    const hole_table *table;
    taggings *options; /* for each row */
    double rounding;   /* the coarsest of its figures */
} tag_reader;

/* A table without places may say "A" for the holes "A1" and "A2". */
static bool is_tag_of(const tag_reader *reader, const char *text, const char *tag)
{
    size_t length = strlen(tag);
    return !strncmp(text, tag, length) && (!text[length] || (!reader->table->has_places && letter_read(tag) &&
                                                             !text[length + strspn(text + length, "0123456789")]));
}

static taggings options_of(const tag_reader *reader, const hole_row *row)
{
    const survey *work = reader->work;
    taggings options = {0};
    ranking gaps = {0};
    for (int i = 0; i < work->page->texts.count && options.count < NEAREST * MOST_TAGS; i++) {
        const sheet_text *text = &work->page->texts.at[i];
        if (work->text_claimed[i] || !is_tag_of(reader, text->text, row->tag.text))
            continue;
        gaps.count = 0;
        for (int k = 0; k < reader->rings.sets.count; k++) {
            const hole_rings *own = &reader->rings.sets.at[k];
            PUSH(work->memory, gaps, (rank){fabs(text_distance(text, own->centre) - rings_radius(work, own)), k});
        }
        ranking_sort(gaps);
        for (int k = 0; k < gaps.count && k < (reader->table->has_places ? NEAREST : 1); k++)
            PUSH(work->memory, options, (tagging){i, gaps.at[k].index, gaps.at[k].key / text->height});
    }
    return options;
}

static vec2 centre_of(const tag_reader *reader, const tagging *option)
{
    return reader->rings.sets.at[option->hole].centre;
}

static vec2 mapped(table_map map, vec2 place)
{
    return (vec2){map.origin.x + map.scales.x * place.x, map.origin.y + map.scales.y * place.y};
}

static double reach_of(const tag_reader *reader, table_map map)
{
    return PLACE_TOUCHES * reader->work->touch + PLACE_ROUNDINGS * reader->rounding * fabs(map.scales.x);
}

/* NULL if none of the holes near its tags is at the row's place. */
static const tagging *option_at_place(const tag_reader *reader, table_map map, int row)
{
    const tagging *best = NULL;
    vec2 place = mapped(map, reader->table->rows.at[row].place);
    EACH (tagging, option, reader->options[row])
        if (map.scales.x != 0 && v2_distance(centre_of(reader, option), place) < reach_of(reader, map) &&
            (!best || option->gap < best->gap))
            best = option;
    return best;
}

/* Nearly 1 for each row that finds its hole, and less the further that is from its tag. */
static double score_of(const tag_reader *reader, table_map map)
{
    double score = 0;
    for (int row = 0; row < reader->table->rows.count; row++) {
        const tagging *option = option_at_place(reader, map, row);
        score += option ? 1 / (1 + square(option->gap / TAG_REACH)) : 0;
    }
    return score;
}

static int row_furthest_from(const tag_reader *reader, int first)
{
    const hole_row *rows = reader->table->rows.at;
    int best = first;
    for (int i = 0; i < reader->table->rows.count; i++)
        if (reader->options[i].count &&
            v2_distance(rows[i].place, rows[first].place) > v2_distance(rows[best].place, rows[first].place))
            best = i;
    return best;
}

/* Takes two rows' places to two holes. Either axis may run backwards, as the bits of `flips` say. */
static table_map map_through(segment written, segment drawn, int flips)
{
    vec2 signs = {flips % 2 ? -1 : 1, flips / 2 ? -1 : 1}, span = segment_span(written);
    span = (vec2){signs.x * span.x, signs.y * span.y};
    double scale = v2_dot(segment_span(drawn), span) / v2_dot(span, span);
    table_map map = {.scales = v2_scale(signs, scale > 0 ? scale : 0)};
    map.origin = v2_sub(v2_mix(drawn.from, drawn.to, 0.5), mapped(map, v2_mix(written.from, written.to, 0.5)));
    return map;
}

/* Its scales are 0 unless it brings two rows to their holes. */
static table_map best_map(const tag_reader *reader)
{
    enum { FLIPS = 4, MOST_OPTIONS = 4 * NEAREST };
    const hole_row *rows = reader->table->rows.at;
    table_map best = {0};
    double most = 0;
    for (int first = 0; first < reader->table->rows.count && first < MOST_STARTS; first++) {
        int last = row_furthest_from(reader, first);
        taggings starts = reader->options[first], ends = reader->options[last];
        for (int i = 0; i < starts.count && i < MOST_OPTIONS && last != first; i++)
            for (int k = 0; k < FLIPS * ends.count && k < FLIPS * MOST_OPTIONS; k++) {
                segment drawn = {centre_of(reader, &starts.at[i]), centre_of(reader, &ends.at[k / FLIPS])};
                table_map map = map_through((segment){rows[first].place, rows[last].place}, drawn, k % FLIPS);
                double score = option_at_place(reader, map, first) ? score_of(reader, map) : 0;
                best = score > most ? map : best;
                most = greater(most, score);
            }
    }
    return best;
}

static const tagging *nearest_option(taggings options)
{
    const tagging *best = NULL;
    EACH (tagging, option, options)
        if (option->gap < (best ? best->gap : TAG_REACH))
            best = option;
    return best;
}

/* Its tip is on the rim only where the size can mean no other circle. */
static void add_callout(const tag_reader *reader, const hole_row *row, const tagging *option, leader_notes *callouts)
{
    const survey *work = reader->work;
    const hole_rings *own = &reader->rings.sets.at[option->hole];
    vec2 tip = own->radii.count == 1 ? stroke_at(work, own->widest)->shape.from : own->centre;
    work->text_claimed[option->tag] = true;
    if (row->size.runs.count)
        PUSH(work->memory, *callouts,
             (leader_note){.tip = tip,
                           .circle = own->widest,
                           .words = row->size,
                           .table = reader->table->rows.at->tag.runs.at[0] + 1});
}

/* From an origin that was only fitted, a figure is sure only if it plainly disagrees with the other rows. */
static void add_place(const survey *work, const hole_row *row, table_origin origin, vec2 centre, bool is_astray,
                      annotations *found)
{
    for (int axis = AXIS_X; axis <= AXIS_Y; axis++) {
        if (!row->figures[axis].found)
            continue;
        vec2 along = v2_scale(unit_along(axis), coordinate(v2_sub(centre, origin.at), axis) > 0 ? 1 : -1);
        sheet_dimension is = {MEASURE_LENGTH, origin.at, centre, along, 0, row->coordinates[axis].text};
        bool is_sure = origin.is_sure[axis] || is_astray;
        PUSH(work->memory, found->measurements,
             (measurement){is, row->figures[axis], found->lines++, row->coordinates[axis].runs.at[0], is_sure,
                           .is_plain = is_sure});
    }
}

static void doubt_row(const survey *work, const hole_row *row)
{
    survey_doubt(
        work, row->tag.place, 0,
        arena_printf(work->memory, "the hole table lists \"%s\", and no hole was found with that tag", row->tag.text));
}

static void read_placed_rows(const tag_reader *reader, arrowheads heads, leader_notes *callouts, annotations *found)
{
    const survey *work = reader->work;
    table_map map = best_map(reader);
    const tagging *first = nearest_option(reader->options[0]);
    bool is_fitted = map.scales.x != 0;
    table_origin origin = table_origin_marked(work, heads, is_fitted || !first ? map.origin : centre_of(reader, first));
    if (!origin.is_sure[AXIS_X] && is_fitted)
        origin = table_origin_near(work, map.origin, reach_of(reader, map));
    for (int i = 0; i < reader->table->rows.count; i++) {
        const hole_row *row = &reader->table->rows.at[i];
        const tagging *placed = option_at_place(reader, map, i);
        const tagging *option = placed ? placed : nearest_option(reader->options[i]);
        if (!option) {
            doubt_row(work, row);
            continue;
        }
        add_callout(reader, row, option, callouts);
        if (is_fitted || origin.is_sure[AXIS_X])
            add_place(work, row, origin, centre_of(reader, option), !placed, found);
    }
}

static void read_tagged_rows(const tag_reader *reader, leader_notes *callouts)
{
    for (int i = 0; i < reader->table->rows.count; i++) {
        int before = callouts->count;
        EACH (tagging, option, reader->options[i])
            if (option->gap < TAG_REACH)
                add_callout(reader, &reader->table->rows.at[i], option, callouts);
        if (callouts->count == before)
            doubt_row(reader->work, &reader->table->rows.at[i]);
    }
}

leader_notes hole_tags_read(const survey *work, hole_tables tables, arrowheads heads, annotations *found)
{
    leader_notes callouts = {0};
    ring_map rings = tables.count ? rings_on(work) : (ring_map){0};
    EACH (hole_table, listed, tables) {
        tag_reader reader = {work, rings, listed, NEW(work->memory, taggings, listed->rows.count), 0};
        for (int i = 0; i < listed->rows.count; i++) {
            const hole_row *row = &listed->rows.at[i];
            reader.options[i] = options_of(&reader, row);
            for (int axis = AXIS_X; axis <= AXIS_Y; axis++)
                reader.rounding = greater(reader.rounding,
                                          row->figures[axis].found ? lesser(row->figures[axis].rounding, COARSEST) : 0);
        }
        if (listed->has_places)
            read_placed_rows(&reader, heads, &callouts, found);
        else
            read_tagged_rows(&reader, &callouts);
    }
    return callouts;
}
