/* Both ends are the same program, so a message is the struct itself, followed by what its pointers point at. */
#include "src/batch/job.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

const char *const FORMAT_SUFFIXES[FORMAT_COUNT] = {"step", "stp", "stl", "glb", "scad", "FCMacro",
                                                   "json", "svg", "dxf", "png", "pdf"};

enum { NAMED_TEXTS = 7, TEXT_COUNT = NAMED_TEXTS + FIELD_COUNT };

static const char **text_of(job_reply *reply, int index)
{
    const char **named[NAMED_TEXTS] = {&reply->reason, &reply->doubts,      &reply->summary, &reply->number,
                                       &reply->title,  &reply->size_source, &reply->part_of};
    return index < NAMED_TEXTS ? named[index] : &reply->fields[index - NAMED_TEXTS];
}

int format_index(const char *suffix)
{
    for (int i = 0; i < FORMAT_COUNT; i++)
        if (strcasecmp(suffix, FORMAT_SUFFIXES[i]) == 0)
            return i;
    return -1;
}

static pool_bytes joined(const job_output *pieces, int count)
{
    size_t size = 0;
    for (int i = 0; i < count; i++)
        size += pieces[i].size;
    pool_bytes whole = {malloc(size), 0};
    for (int i = 0; i < count && whole.data; i++) {
        if (pieces[i].size)
            memcpy(whole.data + whole.size, pieces[i].data, pieces[i].size);
        whole.size += pieces[i].size;
    }
    return whole;
}

static job_output text_piece(const char *text)
{
    return text ? (job_output){text, strlen(text) + 1} : (job_output){"", 1};
}

pool_bytes job_pack(const job_request *request)
{
    const ink_source *source = &request->source;
    job_output pieces[] = {{(const char *)request, sizeof *request},
                           source->path ? text_piece(source->path) : (job_output){source->data, source->size}};
    return joined(pieces, 2);
}

job_request job_request_of(pool_bytes packed)
{
    job_request request;
    memcpy(&request, packed.data, sizeof request);
    const char *rest = packed.data + sizeof request;
    request.source = request.source.path ? (ink_source){.path = rest} : (ink_source){NULL, rest, request.source.size};
    request.options.on_stage = NULL;
    request.options.context = NULL;
    return request;
}

pool_bytes job_pack_reply(const job_reply *reply)
{
    job_reply copy = *reply;
    job_output pieces[1 + TEXT_COUNT + FORMAT_COUNT] = {{(const char *)reply, sizeof *reply}};
    for (int i = 0; i < TEXT_COUNT; i++)
        pieces[1 + i] = text_piece(*text_of(&copy, i));
    memcpy(pieces + 1 + TEXT_COUNT, reply->outputs, sizeof reply->outputs);
    return joined(pieces, 1 + TEXT_COUNT + FORMAT_COUNT);
}

/* A worker may have been corrupted by its input, so every length is checked. */
static bool unpack_reply(pool_bytes packed, job_reply *reply)
{
    if (packed.size < sizeof *reply)
        return false;
    memcpy(reply, packed.data, sizeof *reply);
    const char *at = packed.data + sizeof *reply, *end = packed.data + packed.size;
    for (int i = 0; i < TEXT_COUNT; i++) {
        const char *last = memchr(at, '\0', (size_t)(end - at));
        if (!last)
            return false;
        *text_of(reply, i) = at;
        at = last + 1;
    }
    for (job_output *output = reply->outputs; output < reply->outputs + FORMAT_COUNT; output++) {
        if (output->size > (size_t)(end - at))
            return false;
        output->data = output->size ? at : NULL;
        at += output->size;
    }
    return at == end;
}

job_reply job_reply_of(const pool_outcome *outcome)
{
    job_reply reply;
    bool answered = outcome->ending == POOL_ANSWERED;
    if (answered && unpack_reply(outcome->reply, &reply))
        return reply;
    reply = (job_reply){.status = INK_PAST_LIMIT};
    for (int i = 0; i < TEXT_COUNT; i++)
        *text_of(&reply, i) = "";
    reply.reason = answered ? "the worker's reply is damaged" : outcome->reason;
    return reply;
}
