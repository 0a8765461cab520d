#include "src/web/task.h"

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "src/batch/job.h"
#include "src/web/overview.h"

/* A batch's job starts with a pointer, which this cannot be. */
static const uint64_t TASK_MARK = 0xff776562776562ffu;

enum { HTTP_OK = 200 };

static const struct {
    int code;
    const char *kind;
} FAILURES[] = {
    [INK_NO_SOLID] = {422, "no_solid"},        [INK_NO_TREE] = {422, "no_tree"},
    [INK_BAD_ARGUMENT] = {400, "bad_request"}, [INK_BAD_INPUT] = {400, "unreadable"},
    [INK_PAST_LIMIT] = {413, "too_large"},     [INK_CANNOT_WRITE] = {422, "cannot_write"},
    [INK_NO_MEMORY] = {500, "failed"},
};

task task_defaults(void)
{
    return (task){.mark = TASK_MARK, .options = ink_defaults()};
}

bool is_task(pool_bytes packed)
{
    return packed.size >= sizeof(task) && memcmp(packed.data, &TASK_MARK, sizeof TASK_MARK) == 0;
}

char *error_json(const char *kind, const char *reason)
{
    json_t *error = json_pack("{ss so}", "error", kind, "reason", text_as_json(reason));
    char *text = json_dumps(error, 0);
    json_decref(error);
    return text;
}

static pool_bytes packed_reply(const task_reply *reply, const void *body, size_t size)
{
    char *data = body ? malloc(sizeof *reply + size) : NULL;
    if (data) {
        memcpy(data, reply, sizeof *reply);
        memcpy(data + sizeof *reply, body, size);
    }
    return (pool_bytes){data, sizeof *reply + size};
}

/* Takes over the text. */
static pool_bytes packed_text(const task_reply *reply, char *text)
{
    pool_bytes packed = packed_reply(reply, text, text ? strlen(text) : 0);
    free(text);
    return packed;
}

static pool_bytes failure(ink_status status, const char *reason)
{
    return packed_text(&(task_reply){.code = FAILURES[status].code}, error_json(FAILURES[status].kind, reason));
}

static task_reply describe(const ink_result *result)
{
    task_reply reply = {.code = HTTP_OK,
                        .doubt_count = ink_result_doubt_count(result),
                        .result_count = ink_result_sketch_count(result),
                        .faces = ink_result_face_count(result)};
    ink_result_size(result, reply.size);
    for (int i = 0; i < reply.doubt_count; i++) {
        size_t used = strlen(reply.doubts);
        (void)snprintf(reply.doubts + used, DOUBTS_SIZE - used, "%s%s", i ? " | " : "", ink_result_doubt(result, i));
    }
    return reply;
}

static ink_status edit(ink_result *result, const task *given)
{
    ink_setting settings[MOST_TASK_SETTINGS];
    for (int i = 0; i < given->setting_count; i++)
        settings[i] = (ink_setting){given->settings[i].name, given->settings[i].value};
    bool is_wanted = given->setting_count || given->round_to != 0;
    return is_wanted ? ink_result_edit(result, settings, given->setting_count, given->round_to) : INK_OK;
}

static pool_bytes deliver(ink_result *result, const task *given)
{
    if (!ink_result_sketch_count(result))
        return failure(ink_result_status(result), ink_result_message(result));
    if (!ink_result_select(result, given->result))
        return failure(INK_BAD_ARGUMENT, "result: the file does not give that many");
    ink_status status = edit(result, given);
    if (status != INK_OK)
        return failure(status, ink_result_message(result));
    task_reply reply = describe(result);
    if (given->format == FORMAT_OVERVIEW) {
        char *text = overview_json(result, given->with_picture, &status);
        return text ? packed_text(&reply, text) : failure(status, ink_result_message(result));
    }
    const void *data;
    size_t size;
    status = ink_result_export(result, FORMAT_SUFFIXES[given->format], &data, &size);
    return status == INK_OK ? packed_reply(&reply, data, size) : failure(status, ink_result_message(result));
}

pool_bytes task_answer(pool_bytes packed)
{
    task given;
    memcpy(&given, packed.data, sizeof given);
    ink_result *result = ink_convert(packed.data + sizeof given, packed.size - sizeof given, &given.options);
    pool_bytes reply = deliver(result, &given);
    ink_result_free(result);
    return reply;
}
