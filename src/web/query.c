#include "src/web/query.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "src/batch/job.h"
#include "src/options/options.h"

enum { GREATEST_COUNT = 1000000 };

typedef struct {
    task *wanted;
    char *mistake;
} reader;

static const char *read_count(const char *text, int *count, int less)
{
    char *end;
    double number = strtod(text, &end);
    if (*end || !(number >= 1) || number != floor(number) || number > GREATEST_COUNT)
        return "needs a whole number, from 1";
    *count = (int)number - less;
    return NULL;
}

static const char *read_flag(const char *text, bool *flag)
{
    *flag = !*text || strcmp(text, "1") == 0 || strcmp(text, "true") == 0;
    return *flag || strcmp(text, "0") == 0 || strcmp(text, "false") == 0 ? NULL : "needs 1 or 0";
}

static const char *read_setting(const char *text, task *wanted)
{
    if (wanted->setting_count == MOST_TASK_SETTINGS)
        return "is given too often; change the values in the JSON model instead";
    size_t length;
    const char *mistake = option_read_setting(text, &length, &wanted->settings[wanted->setting_count].value);
    if (mistake || length >= SETTING_NAME_SIZE)
        return mistake ? mistake : "has a name that is too long";
    memcpy(wanted->settings[wanted->setting_count++].name, text, length);
    return NULL;
}

static const char *read_format(const char *text, task *wanted)
{
    if (wanted->format == FORMAT_OVERVIEW)
        return "is for /api/convert";
    wanted->format = format_index(text + (*text == '.'));
    return wanted->format < 0 ? "needs one of step, stl, glb, scad, FCMacro, json, svg, dxf, pdf and png" : NULL;
}

/* NULL if it is in order. */
static const char *read_argument(const char *name, const char *value, task *wanted)
{
    ink_options *options = &wanted->options;
#define IS(word) (strcmp(name, word) == 0)
    return IS("format")      ? read_format(value, wanted)
           : IS("round")     ? option_read_size(value, &wanted->round_to)
           : IS("set")       ? read_setting(value, wanted)
           : IS("page")      ? read_count(value, &options->page, 0)
           : IS("solutions") ? read_count(value, &options->solutions, 0)
           : IS("result")    ? read_count(value, &wanted->result, 1)
           : IS("all")       ? read_flag(value, &options->all)
           : IS("picture")   ? read_flag(value, &wanted->with_picture)
           : IS("token")     ? NULL
                             : option_read(name, value, options);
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
