#include "vision/decode/pdf_survey.h"

#include <string.h>

#include "models/base/sets.h"
#include "vision/decode/pdf_objects.h"

/* Beyond these the search stops, and the rest is left to Poppler. */
enum { DEEPEST_FORM = 32, MOST_FORMS = 20000, MOST_ANCESTORS = 64 };
/* The shadings of cairo's SVG: along a line, and between circles. */
enum { AXIAL = 2, RADIAL = 3 };

/* The range that the format allows. */
static const double LEAST_USER_UNIT = 1e-3, GREATEST_USER_UNIT = 75000;
static const double BYTES_TO_A_PIXEL = 8;

static const char DAMAGED[] = "a stream of the PDF page is damaged, so part of the drawing may be missing";
static const char OUTSIDE[] = "the PDF page takes part of its content from another file, which was not read";
static const char DELIMITERS[] = " \t\r\n\f/[]<>()";

typedef struct {
    const pdf_objects *file;
    pdf_survey found;
    bool checks_images, is_changed;
    int_list seen;     /* the forms and images, by their numbers */
    double bytes_left; /* that may still be unpacked */
} surveyor;

/* What a content stream asks for. */
typedef struct {
    bool is_known;            /* else it may ask for anything */
    LIST(const char *) shown; /* the names of its forms and images */
} content_needs;

static bool is_token(const char *at, size_t length, const char *token)
{
    return length == strlen(token) && !memcmp(at, token, length);
}

/* Words in strings may be taken for operators, which only costs a closer look. */
static void read_operators(surveyor *work, bytes content, content_needs *needs)
{
    const char *name = NULL, *end = content.data + content.size;
    for (const char *at = content.data; content.size && at < end;) {
        size_t length = strcspn(at + (*at == '/'), DELIMITERS) + (*at == '/');
        name = *at == '/' ? at : name;
        work->found.may_have_paths |= length == 1 && strchr("SsfBb", *at);
        work->found.may_have_paths |= length == 2 && strchr("fBb", *at) && at[1] == '*';
        if (name && is_token(at, length, "Do") && needs->shown.count < MOST_FORMS)
            PUSH(work->file->memory, needs->shown,
                 arena_printf(work->file->memory, "%.*s", (int)strcspn(name + 1, DELIMITERS) + 1, name));
        at += length ? length : 1;
    }
}

static void read_content(surveyor *work, qpdf_oh stream, content_needs *needs)
{
    bytes content = {.memory = arena_child(work->file->memory)};
    pdf_stream_state state = pdf_unpack(work->file, stream, work->bytes_left, &content);
    work->bytes_left -= (double)content.size;
    if (state == STREAM_DAMAGED || pdf_has(work->file, stream, "/F"))
        work->found.omission = state == STREAM_DAMAGED ? DAMAGED : OUTSIDE;
    needs->is_known &= state != STREAM_UNTRIED;
    work->found.may_have_paths |= state == STREAM_UNTRIED;
    if (state != STREAM_UNTRIED)
        read_operators(work, content, needs);
    arena_destroy(content.memory);
}

/* What is blended or masked becomes half clear, so that it still hides nothing. */
static void plain_states(surveyor *work, qpdf_oh states)
{
    const pdf_objects *file = work->file;
    pdf_key_list keys = pdf_keys(file, states);
    EACH (const char *, key, keys) {
        qpdf_oh state = pdf_member(file, states, *key);
        bool is_blended = pdf_has(file, state, "/BM") && !pdf_member_is(file, state, "/BM", "/Normal") &&
                          !pdf_member_is(file, state, "/BM", "/Compatible");
        if (!is_blended && (!pdf_has(file, state, "/SMask") || pdf_member_is(file, state, "/SMask", "/None")))
            continue;
        pdf_set(file, state, "/BM", "/Normal");
        pdf_set(file, state, "/SMask", "/None");
        for (int is_stroke = 0; is_stroke < 2; is_stroke++)
            if (pdf_member_number(file, state, is_stroke ? "/CA" : "/ca", 1) == 1)
                pdf_set(file, state, is_stroke ? "/CA" : "/ca", "0.5");
        work->is_changed = true;
    }
}

/* Of shadings, or of patterns that hold one. */
static void drop_meshes(surveyor *work, qpdf_oh paints)
{
    const pdf_objects *file = work->file;
    pdf_key_list keys = pdf_keys(file, paints);
    EACH (const char *, key, keys) {
        qpdf_oh paint = pdf_member(file, paints, *key);
        paint = pdf_has(file, paint, "/Shading") ? pdf_member(file, paint, "/Shading") : paint;
        double type = pdf_member_number(file, paint, "/ShadingType", AXIAL);
        if (type != AXIAL && type != RADIAL) {
            file->qpdf_oh_remove_key(file->data, paints, *key);
            work->is_changed = true;
        }
    }
}

static void visit_image(surveyor *work, qpdf_oh image)
{
    const pdf_objects *file = work->file;
    if (work->checks_images) {
        double most = BYTES_TO_A_PIXEL * limit_of(file->memory, LIMIT_PIXELS);
        if (pdf_unpack(file, image, most, NULL) == STREAM_DAMAGED)
            work->found.omission = DAMAGED;
        return;
    }
    qpdf_oh none = file->qpdf_oh_parse(file->data, "null");
    file->qpdf_oh_replace_stream_data(file->data, image, (const unsigned char *)" ", 1, none, none);
    pdf_set(file, image, "/Subtype", "/Form");
    pdf_set(file, image, "/BBox", "[0 0 1 1]");
    pdf_set(file, image, "/SMask", "null");
    work->is_changed = true;
}

static void visit_resources(surveyor *work, qpdf_oh resources, content_needs needs, int depth);

/* A form without resources has those of what shows it. */
static void visit_shown(surveyor *work, qpdf_oh shown, qpdf_oh resources, int depth)
{
    const pdf_objects *file = work->file;
    if (!file->qpdf_oh_is_stream(file->data, shown) || work->seen.count == MOST_FORMS ||
        list_holds(work->seen, file->qpdf_oh_get_object_id(file->data, shown)))
        return;
    PUSH(file->memory, work->seen, file->qpdf_oh_get_object_id(file->data, shown));
    if (pdf_has(file, shown, "/Ref"))
        work->found.omission = OUTSIDE;
    if (pdf_member_is(file, shown, "/Subtype", "/Image")) {
        visit_image(work, shown);
        return;
    }
    content_needs needs = {.is_known = true};
    read_content(work, shown, &needs);
    if (depth < DEEPEST_FORM)
        visit_resources(work, pdf_has(file, shown, "/Resources") ? pdf_member(file, shown, "/Resources") : resources,
                        needs, depth + 1);
}

/* Pages may share their resources, so only the forms and images that this one shows count. */
static void visit_resources(surveyor *work, qpdf_oh resources, content_needs needs, int depth)
{
    const pdf_objects *file = work->file;
    plain_states(work, pdf_member(file, resources, "/ExtGState"));
    drop_meshes(work, pdf_member(file, resources, "/Shading"));
    drop_meshes(work, pdf_member(file, resources, "/Pattern"));
    qpdf_oh all = pdf_member(file, resources, "/XObject");
    pdf_key_list names = needs.is_known ? (pdf_key_list){needs.shown.at, needs.shown.count, 0} : pdf_keys(file, all);
    EACH (const char *, name, names)
        visit_shown(work, pdf_member(file, all, *name), resources, depth);
}

static bool has_markup(const pdf_objects *file)
{
    static const char *const KINDS[] = {"/Text", "/FreeText", "/Line",      "/Circle",    "/Polygon",  "/PolyLine",
                                        "/Ink",  "/Stamp",    "/Highlight", "/Underline", "/StrikeOut"};
    pdf_object_list notes = pdf_items(file, pdf_member(file, file->page, "/Annots"));
    EACH (qpdf_oh, note, notes) {
        /* AutoCAD keeps its stroked lettering in squares that do not show. */
        bool is_markup = pdf_member_is(file, *note, "/Subtype", "/Square") && pdf_has(file, *note, "/C");
        for (int i = 0; i < COUNT_OF(KINDS); i++)
            is_markup |= pdf_member_is(file, *note, "/Subtype", KINDS[i]);
        if (is_markup)
            return true;
    }
    return false;
}

static void visit_page(surveyor *work)
{
    const pdf_objects *file = work->file;
    work->bytes_left = limit_of(file->memory, LIMIT_VECTOR_BYTES);
    content_needs needs = {.is_known = true};
    pdf_object_list contents = pdf_items(file, pdf_member(file, file->page, "/Contents"));
    EACH (qpdf_oh, stream, contents)
        read_content(work, *stream, &needs);
    qpdf_oh holder = file->page;
    for (int i = 0; i < MOST_ANCESTORS && !pdf_has(file, holder, "/Resources"); i++)
        holder = pdf_member(file, holder, "/Parent");
    visit_resources(work, pdf_member(file, holder, "/Resources"), needs, 0);
}

/* The unit is taken out of the plain file, so that it is applied once whatever Poppler makes of it. */
pdf_survey pdf_survey_paths(arena *memory, file_contents file, int page)
{
    arena *scratch = arena_child(memory);
    surveyor work = {pdf_objects_open(scratch, file, page), .found.user_unit = 1};
    work.found.may_have_paths = !work.file;
    if (work.file) {
        visit_page(&work);
        work.found.has_markup = has_markup(work.file);
        double unit = pdf_member_number(work.file, work.file->page, "/UserUnit", 1);
        work.found.user_unit = unit >= LEAST_USER_UNIT && unit <= GREATEST_USER_UNIT ? unit : 1;
        pdf_set(work.file, work.file->page, "/UserUnit", "null");
        if (work.found.may_have_paths && (work.is_changed || unit != 1))
            work.found.plain = pdf_rewritten(work.file, memory);
    }
    arena_destroy(scratch);
    return work.found;
}

const char *pdf_survey_picture(arena *memory, file_contents file, int page)
{
    arena *scratch = arena_child(memory);
    surveyor work = {pdf_objects_open(scratch, file, page), .checks_images = true};
    if (work.file)
        visit_page(&work);
    arena_destroy(scratch);
    return work.found.omission;
}
