#include "models/formats/reader/omit.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "models/base/text.h"

/* More than a user is shown. Each kind has as many, so that logos crowd nothing out. */
enum { MOST_OMISSIONS = 16 };
/* A failure takes as long as looking at so many entities. */
enum { VISITS_TO_A_FAILURE = 16 };

static bool has_room(const sheet *page, sheet_omission added)
{
    int alike = 0;
    EACH (sheet_omission, known, page->omissions) {
        if (added.kind == OMITTED_CONTENT && !strcmp(known->sentence, added.sentence))
            return false;
        alike += known->kind == added.kind;
    }
    return alike < MOST_OMISSIONS;
}

void builder_omit(sheet_builder *builder, const char *format, ...)
{
    fault words;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words.message, sizeof words.message, format, arguments);
    va_end(arguments);
    arena *scratch = arena_child(builder->memory);
    sheet_omission added = {text_on_one_line(scratch, text_repaired(scratch, words.message, strlen(words.message))),
                            box2_empty(), OMITTED_CONTENT};
    if (has_room(&builder->page, added)) {
        added.sentence = arena_printf(builder->memory, "%s", added.sentence);
        PUSH(builder->memory, builder->page.omissions, added);
    }
    arena_destroy(scratch);
}

void builder_omit_picture(sheet_builder *builder, omission_kind kind, box2 place, const char *sentence)
{
    if (place.low.x <= place.high.x) {
        builder_check_point(builder, place.low);
        builder_check_point(builder, place.high);
    }
    sheet_omission added = {sentence, place, kind};
    if (has_room(&builder->page, added))
        PUSH(builder->memory, builder->page.omissions, added);
    else if (kind == OMITTED_PICTURE)
        builder_omit(builder, "%s", sentence);
}

void builder_omit_damaged(sheet_builder *builder, const char *cause)
{
    builder->damage = builder->damage ? builder->damage : arena_printf(builder->memory, "%s", cause);
    builder_omit(builder, "something damaged was left out (%s)", cause);
}

typedef struct {
    entity_painter *draw;
    const void *pen, *entity;
} attempt;

static void make_attempt(arena *scratch, void *context)
{
    const attempt *job = context;
    job->draw(scratch, job->pen, job->entity);
}

void builder_try(sheet_builder *builder, entity_painter *draw, const void *pen, const void *entity)
{
    sheet_mark before = builder_mark(builder);
    arena *scratch = arena_child(builder->memory);
    fault failure = arena_guard(scratch, make_attempt, &(attempt){draw, pen, entity});
    arena_destroy(scratch);
    if (failure.kind == FAULT_NONE)
        return;
    if (failure.kind != FAULT_INPUT)
        arena_fail(builder->memory, failure.kind, "%s", failure.message);
    sheet *page = &builder->page;
    page->strokes.count = before.strokes;
    page->texts.count = before.texts;
    page->dimensions.count = before.dimensions;
    page->fills.count = before.fills;
    page->hatches.count = before.hatches;
    builder->painted.shapes.count = before.painted;
    builder_visit(builder, VISITS_TO_A_FAILURE);
    builder_omit_damaged(builder, failure.message);
}
