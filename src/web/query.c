#include "src/web/query.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "src/batch/job.h"

enum { GREATEST_COUNT = 1000000 };

typedef struct {
    task *wanted;
    char *mistake;
} reader;

/* Exactly `count` numbers, with one `between` each two. */
static bool read_numbers(const char *text, char between, double *numbers, int count)
{
    for (int i = 0; i < count; i++) {
        char *end;
        numbers[i] = strtod(text, &end);
        if (end == text || !isfinite(numbers[i]) || *end != (i + 1 < count ? between : '\0'))
            return false;
        text = end + 1;
    }
    return true;
}

static const char *read_positive(const char *text, double *number)
{
    return read_numbers(text, 0, number, 1) && *number > 0 ? NULL : "needs a positive number";
}

static const char *read_count(const char *text, int *count, int less)
{
    double number;
    if (read_positive(text, &number) || number != floor(number) || number > GREATEST_COUNT)
        return "needs a whole number, from 1";
    *count = (int)number - less;
    return NULL;
}

static const char *read_flag(const char *text, bool *flag)
{
    *flag = !*text || strcmp(text, "1") == 0 || strcmp(text, "true") == 0;
    return *flag || strcmp(text, "0") == 0 || strcmp(text, "false") == 0 ? NULL : "needs 1 or 0";
}

static const char *read_crop(const char *text, ink_box *crop)
{
    double numbers[4];
    if (!read_numbers(text, ',', numbers, 4) || numbers[2] <= 0 || numbers[3] <= 0)
        return "needs X,Y,W,H in pixels";
    *crop = (ink_box){numbers[0], numbers[1], numbers[2], numbers[3]};
    return NULL;
}

static const char *read_scale(const char *text, double *scale)
{
    double sides[2] = {0, 1};
    bool is_read = read_numbers(text, ':', sides, strchr(text, ':') ? 2 : 1) && sides[0] > 0 && sides[1] > 0;
    *scale = is_read ? sides[0] / sides[1] : 0;
    return is_read ? NULL : "needs a ratio, such as 1:2";
}

static const char *read_unit(const char *text, double *unit)
{
    static const struct {
        const char *name;
        double millimetres;
    } UNITS[] = {{"mm", 1}, {"cm", 10}, {"m", 1000}, {"in", 25.4}, {"ft", 304.8}};
    for (size_t i = 0; i < sizeof UNITS / sizeof *UNITS; i++)
        if (strcmp(text, UNITS[i].name) == 0) {
            *unit = UNITS[i].millimetres;
            return NULL;
        }
    return "needs mm, cm, m, in or ft";
}

static const char *read_angle(const char *text, ink_angle *angle)
{
    *angle = strcmp(text, "first") == 0 ? INK_FIRST_ANGLE : INK_THIRD_ANGLE;
    return *angle == INK_FIRST_ANGLE || strcmp(text, "third") == 0 ? NULL : "needs first or third";
}

static const char *read_setting(const char *text, task *wanted)
{
    size_t length = strcspn(text, "=");
    if (wanted->setting_count == MOST_TASK_SETTINGS)
        return "is given too often; change the values in the JSON model instead";
    if (!length || length >= SETTING_NAME_SIZE || !text[length] ||
        !read_numbers(text + length + 1, 0, &wanted->settings[wanted->setting_count].value, 1))
        return "needs NAME=MM, as in set=blank_width=80";
    memcpy(wanted->settings[wanted->setting_count++].name, text, length);
    return NULL;
}

static const char *read_format(const char *text, task *wanted)
{
    if (wanted->format == FORMAT_OVERVIEW)
        return "is for /api/convert";
    wanted->format = format_index(text + (*text == '.'));
    return wanted->format < 0 ? "needs one of step, stl, glb, scad, FCMacro, json, svg, dxf and png" : NULL;
}

/* NULL if it is in order. */
static const char *read_argument(const char *name, const char *value, task *wanted)
{
    ink_options *options = &wanted->options;
#define IS(word) (strcmp(name, word) == 0)
    return IS("format")      ? read_format(value, wanted)
           : IS("width")     ? read_positive(value, &options->width)
           : IS("depth")     ? read_positive(value, &options->depth)
           : IS("height")    ? read_positive(value, &options->height)
           : IS("thickness") ? read_positive(value, &options->thickness)
           : IS("round")     ? read_positive(value, &wanted->round_to)
           : IS("set")       ? read_setting(value, wanted)
           : IS("crop")      ? read_crop(value, &options->crop)
           : IS("scale")     ? read_scale(value, &options->scale)
           : IS("units")     ? read_unit(value, &options->unit)
           : IS("angle")     ? read_angle(value, &options->angle)
           : IS("page")      ? read_count(value, &options->page, 0)
           : IS("solutions") ? read_count(value, &options->solutions, 0)
           : IS("result")    ? read_count(value, &wanted->result, 1)
           : IS("all")       ? read_flag(value, &options->all)
           : IS("picture")   ? read_flag(value, &wanted->with_picture)
           : IS("token")     ? NULL
                             : "is no option";
}

static enum MHD_Result take_argument(void *context, enum MHD_ValueKind kind, const char *name, const char *value)
{
    (void)kind;
    reader *reading = context;
    const char *problem = *name ? read_argument(name, value ? value : "", reading->wanted) : NULL;
    if (problem)
        (void)snprintf(reading->mistake, MISTAKE_SIZE, "%.40s %s", name, problem);
    return problem ? MHD_NO : MHD_YES;
}

bool query_read(struct MHD_Connection *connection, bool is_overview, task *wanted, char mistake[MISTAKE_SIZE])
{
    *wanted = task_defaults();
    wanted->format = is_overview ? FORMAT_OVERVIEW : format_index("step");
    *mistake = '\0';
    mhd.get_connection_values(connection, MHD_GET_ARGUMENT_KIND, take_argument, &(reader){wanted, mistake});
    return !*mistake;
}
