#include "src/web/responses.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "src/batch/job.h"
#include "src/options/length.h"

enum { HEADER_SIZE = 200 };

static const char JSON_TYPE[] = "application/json", RETRY_SECONDS[] = "2";
static const char POLICY[] = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob: data:; "
                             "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

static const char *type_of(const char *suffix)
{
    static const char *const TYPES[][2] = {
        {"step", "model/step"},       {"stp", "model/step"}, {"stl", "model/stl"},
        {"glb", "model/gltf-binary"}, {"json", JSON_TYPE},   {"svg", "image/svg+xml"},
        {"dxf", "image/vnd.dxf"},     {"png", "image/png"},  {"pdf", "application/pdf"}};
    for (size_t i = 0; i < sizeof TYPES / sizeof *TYPES; i++)
        if (strcmp(suffix, TYPES[i][0]) == 0)
            return TYPES[i][1];
    return "text/plain; charset=utf-8";
}

/* Without memory for a header, the answer is dropped whole and the connection closed. */
static response with_header(response answer, const char *name, const char *value)
{
    if (answer.contents && mhd.add_response_header(answer.contents, name, value) != MHD_YES) {
        mhd.destroy_response(answer.contents);
        answer.contents = NULL;
    }
    return answer;
}

static response with_count(response answer, const char *name, int count)
{
    char value[HEADER_SIZE];
    (void)snprintf(value, sizeof value, "%d", count);
    return with_header(answer, name, value);
}

static response start(unsigned code, const char *type, job_output body, enum MHD_ResponseMemoryMode mode)
{
    response answer = {code, body.data ? mhd.create_response_from_buffer(body.size, (void *)body.data, mode) : NULL};
    answer = with_header(answer, "Content-Type", type);
    answer = with_header(answer, "Content-Security-Policy", POLICY);
    answer = with_header(answer, "X-Content-Type-Options", "nosniff");
    answer = with_header(answer, "Referrer-Policy", "same-origin");
    answer = with_header(answer, "Cross-Origin-Resource-Policy", "same-origin");
    return with_header(answer, "Cache-Control", "no-store");
}

response response_error(unsigned code, const char *kind, const char *reason)
{
    char *text = error_json(kind, reason);
    response answer = start(code, JSON_TYPE, (job_output){text, text ? strlen(text) : 0}, MHD_RESPMEM_MUST_COPY);
    free(text);
    return code == MHD_HTTP_UNAUTHORIZED ? with_header(answer, "WWW-Authenticate", "Bearer") : answer;
}

response response_wrong_method(const char *allowed)
{
    char reason[HEADER_SIZE];
    (void)snprintf(reason, sizeof reason, "this address takes only %s", allowed);
    return with_header(response_error(MHD_HTTP_METHOD_NOT_ALLOWED, "wrong_method", reason), "Allow", allowed);
}

response response_busy(const char *reason)
{
    return with_header(response_error(MHD_HTTP_SERVICE_UNAVAILABLE, "busy", reason), "Retry-After", RETRY_SECONDS);
}

response response_asset(const asset *file, const gate *door)
{
    response answer =
        start(MHD_HTTP_OK, file->type, (job_output){file->text, strlen(file->text)}, MHD_RESPMEM_PERSISTENT);
    if (!*door->token || strcmp(file->path, "/") != 0)
        return answer;
    char cookie[HEADER_SIZE];
    (void)snprintf(cookie, sizeof cookie, "%s=%s; Path=/; HttpOnly; SameSite=Lax", door->cookie, door->token);
    return with_header(answer, "Set-Cookie", cookie);
}

response response_length(const char *text)
{
    double millimetres;
    if (!text || !length_read(text, &millimetres))
        return response_error(MHD_HTTP_BAD_REQUEST, "bad_request", "type a length, " LENGTH_EXAMPLES);
    char body[HEADER_SIZE];
    (void)snprintf(body, sizeof body, "{\"millimetres\": %.15g}", millimetres);
    return start(MHD_HTTP_OK, JSON_TYPE, (job_output){body, strlen(body)}, MHD_RESPMEM_MUST_COPY);
}

/* Doubts may quote the drawing's own text, so only printable ASCII reaches a header. */
static response with_verdict(response answer, task_reply *reply)
{
    char size[HEADER_SIZE];
    reply->doubts[DOUBTS_SIZE - 1] = '\0';
    for (char *at = reply->doubts; *at; at++)
        if (*at < ' ' || *at > '~')
            *at = '?';
    (void)snprintf(size, sizeof size, "%.6g %.6g %.6g", reply->size[0], reply->size[1], reply->size[2]);
    answer = with_header(answer, "Inksolid-Status", !reply->faces ? "no_solid" : reply->doubt_count ? "doubt" : "ok");
    answer = with_count(answer, "Inksolid-Doubt-Count", reply->doubt_count);
    if (*reply->doubts)
        answer = with_header(answer, "Inksolid-Doubts", reply->doubts);
    answer = with_count(answer, "Inksolid-Results", reply->result_count);
    answer = with_count(answer, "Inksolid-Faces", reply->faces);
    return with_header(answer, "Inksolid-Size", size);
}

response response_outcome(const pool_outcome *outcome, int format)
{
    if (outcome->ending == POOL_OUT_OF_TIME)
        return response_error(MHD_HTTP_GATEWAY_TIMEOUT, "out_of_time", outcome->reason);
    if (outcome->ending == POOL_OUT_OF_MEMORY)
        return response_error(413, "too_large", outcome->reason);
    if (outcome->ending == POOL_CRASHED)
        return response_error(MHD_HTTP_INTERNAL_SERVER_ERROR, "failed", outcome->reason);
    task_reply reply = {0};
    if (outcome->reply.size >= sizeof reply)
        memcpy(&reply, outcome->reply.data, sizeof reply);
    if (reply.code < MHD_HTTP_OK || reply.code > MHD_HTTP_INTERNAL_SERVER_ERROR)
        return response_error(MHD_HTTP_INTERNAL_SERVER_ERROR, "failed", "the worker's reply is damaged");
    job_output body = {outcome->reply.data + sizeof reply, outcome->reply.size - sizeof reply};
    if (reply.code != MHD_HTTP_OK || format == FORMAT_OVERVIEW)
        return start((unsigned)reply.code, JSON_TYPE, body, MHD_RESPMEM_MUST_COPY);
    char disposition[HEADER_SIZE];
    (void)snprintf(disposition, sizeof disposition, "attachment; filename=\"part.%s\"", FORMAT_SUFFIXES[format]);
    response answer = start(MHD_HTTP_OK, type_of(FORMAT_SUFFIXES[format]), body, MHD_RESPMEM_MUST_COPY);
    return with_verdict(with_header(answer, "Content-Disposition", disposition), &reply);
}

void response_free(response *answer)
{
    if (answer->contents)
        mhd.destroy_response(answer->contents);
    *answer = (response){0};
}
