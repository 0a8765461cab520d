#include "vision/roles/relations.h"

/* Ends touch within this, in figure units, and so many pens, since runs stop short of a junction. */
static const double TOUCH = 0.006, TOUCH_PENS = 3;
/* In figure units. */
static const double NEAR_REACH = 0.07;
/* Lines are parallel if the sine between them is below this. */
static const double PARALLEL = 0.25;
enum { MOST_TOUCHING = 5, MOST_BESIDE = 4, MOST_NEAR = 8 };

/* The nearest few of those offered. */
typedef struct {
    rank best[MOST_NEAR];
    int count, room;
} shortlist;

static void offer(shortlist *list, double distance, int index)
{
    if (list->count == list->room && distance >= list->best[list->count - 1].key)
        return;
    int place = list->count < list->room ? list->count++ : list->count - 1;
    for (; place > 0 && list->best[place - 1].key > distance; place--)
        list->best[place] = list->best[place - 1];
    list->best[place] = (rank){distance, index};
}

static int_list chosen(arena *memory, const shortlist *list)
{
    int_list indices = {NEW(memory, int, list->count), list->count, list->count};
    for (int i = 0; i < list->count; i++)
        indices.at[i] = list->best[i].index;
    return indices;
}

static void add_all(arena *memory, int_list *list, int_list more)
{
    EACH (int, index, more)
        PUSH(memory, *list, *index);
}

static int_list *find_touching(arena *memory, continuation *linked, double pen)
{
    vec2_list ends = linked->ends.points;
    int_list *touching = NEW(memory, int_list, ends.count);
    double reach = TOUCH + TOUCH_PENS * pen;
    for (int end = 0; end < ends.count; end++) {
        shortlist nearest = {.room = MOST_TOUCHING};
        int_list near = nearby_around(&linked->ends, ends.at[end], reach);
        EACH (int, other, near) {
            double distance = v2_distance(ends.at[end], ends.at[*other]);
            if (distance < reach && linked->places[*other / 2].stroke != linked->places[end / 2].stroke)
                offer(&nearest, distance, *other / 2);
        }
        touching[end] = chosen(memory, &nearest);
    }
    return touching;
}

static void find_neighbours(arena *memory, fragment_list fragments, const continuation *linked, relations *found)
{
    vec2_list middles = {0};
    EACH (fragment, own, fragments)
        PUSH(memory, middles, own->middle);
    nearby index = nearby_create(memory, middles);
    for (int i = 0; i < fragments.count; i++) {
        const fragment *own = &fragments.at[i];
        shortlist nearest = {.room = MOST_NEAR}, beside = {.room = MOST_BESIDE};
        int_list near = nearby_around(&index, own->middle, NEAR_REACH);
        EACH (int, other, near) {
            vec2 apart = v2_sub(fragments.at[*other].middle, own->middle);
            double distance = v2_length(apart);
            if (distance > NEAR_REACH || linked->places[*other].stroke == linked->places[i].stroke)
                continue;
            offer(&nearest, distance, *other);
            if (fabs(v2_cross(own->along, fragments.at[*other].along)) < PARALLEL &&
                fabs(v2_cross(own->along, apart)) > PARALLEL * distance)
                offer(&beside, distance, *other);
        }
        found->of[RELATION_NEAR].sets[i] = chosen(memory, &nearest);
        found->of[RELATION_BESIDE].sets[i] = chosen(memory, &beside);
    }
}

static void find_groups(arena *memory, fragment_list fragments, const continuation *linked, relations *found)
{
    relation *runs = &found->of[RELATION_RUN], *strokes = &found->of[RELATION_STROKE];
    relation *ends = &found->of[RELATION_STROKE_ENDS], *whole = &found->of[RELATION_FIGURE];
    runs->count = 0;
    whole->count = fragments.count > 0;
    strokes->count = ends->count = linked->strokes.count;
    for (int i = 0; i < fragments.count; i++) {
        runs->count += !i || fragments.at[i].run != fragments.at[i - 1].run;
        runs->set_of[i] = runs->count - 1;
        PUSH(memory, runs->sets[runs->count - 1], i);
        whole->set_of[i] = 0;
        PUSH(memory, whole->sets[0], i);
        strokes->set_of[i] = ends->set_of[i] = linked->places[i].stroke;
    }
    for (int i = 0; i < linked->strokes.count; i++) {
        const linked_stroke *line = &linked->strokes.at[i];
        strokes->sets[i] = line->members;
        for (int end = 0; end < 2; end++) {
            PUSH(memory, ends->sets[i], line->ends[end] / 2);
            add_all(memory, &ends->sets[i], found->touching[line->ends[end]]);
        }
    }
}

relations relations_find(arena *memory, fragment_list fragments, continuation *linked, double pen)
{
    int count = fragments.count;
    relations found = {.touching = find_touching(memory, linked, pen)};
    for (int kind = 0; kind < RELATIONS; kind++) {
        found.of[kind] = (relation){NEW(memory, int_list, count), count, NEW(memory, int, count)};
        for (int i = 0; i < count; i++)
            found.of[kind].set_of[i] = i;
    }
    for (int end = 0; end < 2 * count; end++) {
        if (linked->partners[end] >= 0)
            PUSH(memory, found.of[RELATION_NEXT].sets[end / 2], linked->partners[end] / 2);
        add_all(memory, &found.of[RELATION_TOUCHING].sets[end / 2], found.touching[end]);
    }
    find_neighbours(memory, fragments, linked, &found);
    find_groups(memory, fragments, linked, &found);
    return found;
}
