/* inksolid: turns a drawing into a 3D CAD model.
 *
 *     ink_result *result = ink_convert_file("sketch.jpg", NULL);
 *     if (ink_result_has_solid(result))
 *         ink_result_save(result, "sketch.step", true);
 *     puts(ink_result_message(result));
 *     ink_result_free(result);
 *
 * The library never prints or exits. Threads may convert at once, but each result belongs to one thread at a time.
 * Models are in millimetres, with Z up and the drawn front facing -Y. */
#ifndef INKSOLID_H
#define INKSOLID_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

#define INK_VERSION "0.1.0"

typedef enum {
    INK_OK,       /* a valid solid whose redrawing matches the drawing */
    INK_IN_DOUBT, /* a valid solid, with doubts */
    INK_NO_SOLID, /* the flat outputs and the picture can still be written */
    INK_BAD_ARGUMENT,
    INK_BAD_INPUT, /* missing, damaged or of an unknown type */
    INK_PAST_LIMIT,
    INK_CANNOT_WRITE,
    INK_NO_MEMORY,
    INK_NO_TREE, /* there is a solid, but no feature tree gives it again */
} ink_status;

/* What one stage did. The picture is a PNG file's bytes, and lasts until the callback returns. */
typedef struct {
    const char *name;
    double seconds;
    const void *picture;
    size_t picture_size;
} ink_stage;

/* In the upright picture's pixels, from its top left corner. */
typedef struct {
    double x, y, width, height;
} ink_box;

typedef enum { INK_ANGLE_BY_FIT, INK_FIRST_ANGLE, INK_THIRD_ANGLE } ink_angle;

/* For orthographic views. The rules need three, of a part with flat faces. With both, the solid is that of the cells,
 * and it is in doubt if the rules disagree. */
typedef enum { INK_METHOD_CELLS, INK_METHOD_RULES, INK_METHOD_BOTH } ink_method;

/* The release of a DXF output. By default it is 12, or 2010 for a trace. */
typedef enum { INK_DXF_DEFAULT, INK_DXF_12, INK_DXF_2010 } ink_dxf_release;

/* A file's path, or else its bytes. All zeroes for no file. */
typedef struct {
    const char *path;
    const void *data;
    size_t size;
} ink_source;

/* What a file may ask for; past that, the status is INK_PAST_LIMIT. Zero is the default, as in
 * docs/reference/limits.md. */
typedef struct {
    int megabytes, megapixels, pages, entities, nesting;
    double seconds; /* by the clock, for the conversion and again for each later call; may be infinite */
} ink_limits;

enum { INK_USUAL_SECONDS = 600 };
/* How far the others can be raised. With more, a count would not fit an int, or the readers' recursion a thread's
 * stack. */
enum {
    INK_MOST_MEGABYTES = 2000,
    INK_MOST_MEGAPIXELS = 2000,
    INK_MOST_PAGES = 1000000,
    INK_MOST_ENTITIES = 200000000,
    INK_MOST_NESTING = 1000
};

/* A dimension or a callout that was misread: its text as the JSON output gives it, and what it should say. Both are
 * UTF-8. The part follows the new text, and an empty one is passed over. */
typedef struct {
    const char *was, *is;
    int which; /* of several that read alike, from 1 at the top of the sheet; 0 for all */
} ink_rereading;

/* Start from ink_defaults(), since later versions add fields. */
typedef struct {
    size_t struct_size;
    double width, depth, height; /* millimetres along X, Y and Z; 0 to follow the drawing's proportions */
    void (*on_stage)(void *context, const ink_stage *stage); /* may be NULL */
    void *context;
    ink_box crop; /* only this part is read; all zeroes for the whole picture */
    bool all;     /* converts every sketch on the page, or every part on the sheet, not only the largest */

    /* These are for vector files. Zero leaves each to the sheet. */
    double unit;      /* millimetres to one of the file's units */
    double scale;     /* a drawn length over the true one: 2 for 2:1 */
    double thickness; /* millimetres: the drawing is one view of a flat plate */
    ink_angle angle;  /* of projection */
    int solutions;    /* where several solids fit the views, gives up to this many, and at most 100 */

    int page; /* of a TIFF or PDF file, from 1: it alone is read. Zero leaves the choice to the library */

    const ink_source *rules; /* files of definitions in the rule language, which add to or replace the built-in ones */
    int rule_count;
    ink_method method;

    ink_limits limits;

    const ink_rereading *rereadings; /* for a sheet of views */
    int rereading_count;

    ink_dxf_release dxf;
    /* Gives the clean 2D drawing alone, and seeks no solid. The status is then INK_OK, or INK_IN_DOUBT if part of the
     * file was not read or its size is unsure, or INK_NO_SOLID for a blank page. */
    bool trace;
} ink_options;

typedef struct ink_result ink_result;

/* Inline, so that the struct is of the size that the caller was built with, whatever the library's version. */
static inline ink_options ink_defaults(void)
{
    ink_options options;
    memset(&options, 0, sizeof options);
    options.struct_size = sizeof options;
    return options;
}

/* The input is a picture, a vector file, or a model that was saved as JSON, which takes no size or crop. A JSON
 * model with the member `mend` is solved again from its lines, and takes a size and `solutions`.
 * `options` may be NULL. These return NULL only when out of memory, and every function below accepts that NULL. */
ink_result *ink_convert(const void *data, size_t size, const ink_options *options);
ink_result *ink_convert_file(const char *path, const ink_options *options);

typedef enum { INK_FRONT, INK_BACK, INK_TOP, INK_BOTTOM, INK_RIGHT, INK_LEFT, INK_SIDES } ink_side;

/* The pages of a TIFF or PDF file. Any other file has one, and 0 means that it cannot be read. */
int ink_page_count(ink_source file);
/* The same under other limits than the defaults. */
int ink_page_count_within(ink_source file, ink_limits limits);

/* For orthographic views that come one to a vector file, indexed by ink_side. */
ink_result *ink_convert_views(const ink_source views[INK_SIDES], const ink_options *options);
void ink_result_free(ink_result *result);

/* There is more than one sketch only with `all`, or with `solutions`, where each solid counts as one. The functions
 * below speak of the selected one: at first, sketch 0, the largest or likeliest. Selecting returns false if there is no
 * such sketch. */
int ink_result_sketch_count(const ink_result *result);
bool ink_result_select(ink_result *result, int sketch);

/* Text belongs to the result, and is never NULL. */
ink_status ink_result_status(const ink_result *result);
/* One line: why the conversion, or the latest edit, export or save, failed. Empty if it did not. */
const char *ink_result_message(const ink_result *result);
/* A few lines for people: the kind of drawing, the faces, the size and what was assumed. */
const char *ink_result_summary(const ink_result *result);
int ink_result_doubt_count(const ink_result *result);
const char *ink_result_doubt(const ink_result *result, int index);
/* A name such as "unexplained_line", as in the JSON output. Later versions add more. Empty if out of range. */
const char *ink_result_doubt_kind(const ink_result *result, int index);
/* Round what is in doubt. For a picture it is in its pixels. For a vector file it is in millimetres, as the JSON output
 * has them: from the top left corner of a pictorial figure, or with y up on a sheet. All zeroes if out of range. */
ink_box ink_result_doubt_place(const ink_result *result, int index);

/* A change that would settle a doubt. */
typedef struct {
    const char *action;  /* a name such as "draw_line", as in the JSON output */
    const char *message; /* for people */
} ink_remedy;

/* Every doubt has at least one. Out of range, the texts are empty. */
int ink_result_remedy_count(const ink_result *result, int doubt);
ink_remedy ink_result_remedy(const ink_result *result, int doubt, int index);

/* True if the drawing was read as a sheet of orthographic views, and not as a pictorial one. */
bool ink_result_is_from_views(const ink_result *result);

/* From the sheet's title block, as UTF-8 that may hold any character. Empty if there is none. */
const char *ink_result_number(const ink_result *result);
const char *ink_result_title(const ink_result *result);
/* Likewise by name: "number", "title", "revision", "sheet", "material", "finish", "scale", "units", "projection",
 * "tolerance" or "date". */
const char *ink_result_field(const ink_result *result, const char *name);
/* Those names in turn, from 0, and then an empty one. Later versions add more. */
const char *ink_field_name(int index);
/* Where the size came from, for people: such as "from the written dimensions". Empty without a solid or a trace. */
const char *ink_result_size_source(const ink_result *result);

/* Without a solid, the measures are 0. */
bool ink_result_has_solid(const ink_result *result);
int ink_result_face_count(const ink_result *result);
double ink_result_volume(const ink_result *result);
void ink_result_size(const ink_result *result, double size[3]);

/* The feature tree is found when it is first needed: by the functions from here to ink_result_edit(), or by a format
 * that holds it. This one returns INK_OK if there is a tree. */
ink_status ink_result_find_tree(ink_result *result);
/* The features, their datums and the parameters, for people. Empty if there is no tree. */
const char *ink_result_tree(ink_result *result);

typedef struct {
    const char *name, *meaning;
    const char *feature; /* the name of the one that brought it in */
    double value;        /* in millimetres */
} ink_parameter;

int ink_result_parameter_count(ink_result *result);
/* Out of range, the texts are empty. */
ink_parameter ink_result_parameter(ink_result *result, int index);

typedef struct {
    const char *name;
    double value;
} ink_setting;

/* Rounds every parameter to a multiple of `round_to` millimetres, unless that is 0, then applies all the settings as
 * given, and rebuilds the solid once. An unknown name, or values that break the solid, give INK_BAD_ARGUMENT and leave
 * the result as it was. */
ink_status ink_result_edit(ink_result *result, const ink_setting *settings, int count, double round_to);

/* A format is named by a suffix ("step") or by a file name that ends in one. */
bool ink_format_is_known(const char *format);
bool ink_format_needs_solid(const char *format);
/* The bytes belong to the result, and last until its next export or save. */
ink_status ink_result_export(ink_result *result, const char *format, const void **data, size_t *size);
/* The file appears whole or not at all. Unless `replace`, a file that is there already is left alone. */
ink_status ink_result_save(ink_result *result, const char *path, bool replace);

/* The upright picture in which a sketch or a sheet was found, as a grey PNG file, reduced to at most `longest_side`
 * pixels. Other drawings have none, and give INK_BAD_ARGUMENT. */
ink_status ink_result_export_picture(ink_result *result, int longest_side, const void **data, size_t *size);

/* Likewise for a wireframe in space, as "dxf" or "obj". Of orthographic views it holds every edge that they all show,
 * and needs no solid. Of a pictorial drawing it holds the solid's edges. */
bool ink_wireframe_format_is_known(const char *format);
ink_status ink_result_export_wireframe(ink_result *result, const char *format, const void **data, size_t *size);
ink_status ink_result_save_wireframe(ink_result *result, const char *path, bool replace);

/* Likewise for an explanation, as "txt" or "svg": which lines make which face, and by what rule; or without a solid,
 * the lines and the constraint that stand in the way. */
bool ink_explanation_format_is_known(const char *format);
ink_status ink_result_export_explanation(ink_result *result, const char *format, const void **data, size_t *size);
ink_status ink_result_save_explanation(ink_result *result, const char *path, bool replace);

/* Evaluates an expression of the rule language on the drawing, which need not have given a solid. The answer lasts as
 * an export does. A mistake gives INK_BAD_ARGUMENT, and a message with its line and column. */
ink_status ink_result_ask(ink_result *result, const char *expression, const char **answer);

#ifdef __cplusplus
}
#endif
#endif
