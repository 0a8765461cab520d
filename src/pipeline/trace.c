#include "src/pipeline/trace.h"

#include "src/pipeline/routes.h"
#include "src/pipeline/sheet_model.h"

static const char NOT_SOUGHT[] = "the drawing was only traced; convert it to seek its solid";

/* A figure that is no principal view is drawn like one all the same. */
static void restore_asides(sheet *page)
{
    EACH (sheet_stroke, stroke, page->strokes)
        stroke->role = stroke->role == ROLE_ASIDE ? ROLE_PART : stroke->role;
}

model trace_sheet(arena *memory, debug_sink *debug, const sheet *page, const ink_options *options)
{
    sheet *pages[VIEW_SIDES] = {sheet_copy(memory, page)};
    debug_sheet(debug, "read", page);
    sheet_meaning meaning = sheet_understand(memory, pages[0], sheet_hints_of(memory, options));
    sheet_fail_if_not_reread(memory, &meaning);
    restore_asides(pages[0]);
    meaning.arrangements.count = 0;
    const understood_sheet *work = sheet_as_understood(memory, pages, meaning, options);
    debug_sheet(debug, "roles", &work->laid.page);
    model part = sheet_refusal(work, (view_set){0}, "the page is blank, or its lines are too faint; scan it darker");
    if (!page->strokes.count && !page->texts.count && !page->fills.count && !page->marks.count)
        return part;
    part.is_trace = true;
    part.reason = NOT_SOUGHT;
    part.assumed.count = 0;
    if (meaning.is_assembly)
        PUSH(memory, part.assumed, "the sheet shows an assembly");
    sheet_give_file_doubts(work, &part);
    return part;
}

model trace_picture(arena *memory, debug_sink *debug, image picture, const ink_options *options)
{
    sheet page = picture_trace(memory, debug, picture, options);
    model part = trace_sheet(memory, debug, &page, options);
    part.picture = picture;
    model_set_page(&part, part.from_sheet->page.to_picture);
    return part;
}

model trace_saved(const model *saved)
{
    model part = *saved;
    if (!part.from_sheet)
        return part;
    part.from_sheet->doubts.count = 0;
    return (model){MODEL_NO_SOLID,
                   NOT_SOUGHT,
                   .to_picture = part.to_picture,
                   .pixels = part.pixels,
                   .from_sheet = part.from_sheet,
                   .is_trace = true,
                   .sized_by = part.sized_by,
                   .was_saved = true,
                   .name = part.name,
                   .number = part.number,
                   .title = part.title,
                   .fields = part.fields};
}
