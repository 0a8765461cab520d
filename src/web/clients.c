#include "src/web/clients.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

#include "src/batch/process.h"
#include "src/web/query.h"

/* However steadily the bytes trickle, headers get this many idle periods, and a body in either direction this many. */
enum { HEADER_PERIODS = 2, BODY_PERIODS = 8 };
/* All the uploads in memory come to no more than this many of the largest. */
enum { LARGEST_UPLOADS_HELD = 8 };

static const char QUEUE_FULL[] = "too many drawings are waiting; try again shortly";

static void enter(client *one, client_state state)
{
    one->state = state;
    one->since = clock_seconds();
}

static void drop_request(client *one)
{
    free(one->request.data);
    one->request = (pool_bytes){0};
    one->room = 0;
}

static void settle(client *one, response answer)
{
    if (client_is_suspended(one))
        mhd.resume_connection(one->connection);
    drop_request(one);
    one->answer = answer;
    enter(one, CLIENT_ANSWERED);
}

static void reset(client *one)
{
    drop_request(one);
    response_free(&one->answer);
    enter(one, CLIENT_IDLE);
}

void clients_on_connection(void *context, struct MHD_Connection *connection, void **own,
                           enum MHD_ConnectionNotificationCode event)
{
    clients *all = context;
    client *one = *own;
    if (event == MHD_CONNECTION_NOTIFY_CLOSED && one) {
        reset(one);
        one->connection = NULL;
    }
    const union MHD_ConnectionInfo *facts = event == MHD_CONNECTION_NOTIFY_STARTED
                                                ? mhd.get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)
                                                : NULL;
    for (int i = 0; facts && i < MOST_CLIENTS && !*own; i++)
        if (!all->at[i].connection) {
            all->at[i] = (client){.connection = connection, .socket = facts->connect_fd, .since = clock_seconds()};
            *own = &all->at[i];
        }
}

void clients_on_completion(void *context, struct MHD_Connection *connection, void **own,
                           enum MHD_RequestTerminationCode reason)
{
    (void)context, (void)connection, (void)reason;
    if (*own)
        reset(*own);
}

static const char *header(const client *one, const char *name)
{
    return mhd.lookup_connection_value(one->connection, MHD_HEADER_KIND, name);
}

/* Of the body; 0 if it is not stated. */
static unsigned long long stated_length(const client *one)
{
    const char *length = header(one, "Content-Length");
    return length ? strtoull(length, NULL, 10) : 0;
}

static response too_large(const server_settings *settings)
{
    char reason[MISTAKE_SIZE];
    (void)snprintf(reason, sizeof reason, "the file is past the limit of %zu MB", settings->largest_upload >> 20);
    return response_error(413, "too_large", reason);
}

static bool queue_is_full(const clients *all)
{
    int count = 0;
    for (const client *one = all->at; one < all->at + MOST_CLIENTS; one++)
        count += one->state == CLIENT_UPLOADING || client_is_suspended(one);
    return count >= all->settings->limits.workers + all->settings->queue;
}

/* Adds to the request, or else settles it with a refusal. */
static void receive(const clients *all, client *one, const void *data, size_t size)
{
    size_t largest = all->settings->largest_upload + sizeof(task), needed = one->request.size + size, held = size;
    for (const client *other = all->at; other < all->at + MOST_CLIENTS; other++)
        held += other->request.size;
    if (needed > largest || held > LARGEST_UPLOADS_HELD * largest) {
        settle(one, needed > largest ? too_large(all->settings) : response_busy(QUEUE_FULL));
        return;
    }
    if (needed > one->room) {
        one->room = 2 * needed < largest ? 2 * needed : largest;
        char *larger = realloc(one->request.data, one->room);
        if (!larger) {
            settle(one, response_busy("the server is out of memory"));
            return;
        }
        one->request.data = larger;
    }
    memcpy(one->request.data + one->request.size, data, size);
    one->request.size = needed;
}

static response refusal(gate_verdict verdict)
{
    if (verdict == GATE_NO_TOKEN)
        return response_error(MHD_HTTP_UNAUTHORIZED, "no_token",
                              "the token is missing or wrong; open the address that inksolid serve printed");
    return response_error(MHD_HTTP_FORBIDDEN, "forbidden",
                          verdict == GATE_FOREIGN_HOST ? "the Host header does not name this server"
                                                       : "requests from other sites are refused");
}

/* For one of the page's files, or else for a length. */
static response fetch(const clients *all, const client *one, const asset *file, const char *method)
{
    if (strcmp(method, "GET") != 0 && strcmp(method, "HEAD") != 0)
        return response_wrong_method("GET, HEAD");
    return file ? response_asset(file, &all->settings->door)
                : response_length(mhd.lookup_connection_value(one->connection, MHD_GET_ARGUMENT_KIND, "text"));
}

/* The answer that the headers alone call for. It has no code if the request is a task to be taken on. */
static response judge(const clients *all, const client *one, const char *path, const char *method, task *wanted)
{
    gate_verdict verdict = gate_judge(&all->settings->door, one->connection);
    if (verdict != GATE_OPEN)
        return refusal(verdict);
    const asset *file = asset_at(path);
    if (file || strcmp(path, "/api/length") == 0)
        return fetch(all, one, file, method);
    bool is_overview = strcmp(path, "/api/read") == 0;
    if (!is_overview && strcmp(path, "/api/convert") != 0)
        return response_error(MHD_HTTP_NOT_FOUND, "not_found", "there is nothing at this address");
    if (strcmp(method, "POST") != 0)
        return response_wrong_method("POST");
    char mistake[MISTAKE_SIZE];
    if (!query_read(one->connection, is_overview, wanted, mistake))
        return response_error(MHD_HTTP_BAD_REQUEST, "bad_request", mistake);
    wanted->options.limits = all->settings->file_limits;
    const char *type = header(one, "Content-Type");
    if (type && strstr(type, "multipart/form-data"))
        return response_error(MHD_HTTP_BAD_REQUEST, "bad_request",
                              "send the file itself as the body, as curl's --data-binary does, and not a form");
    if (stated_length(one) > all->settings->largest_upload)
        return too_large(all->settings);
    return queue_is_full(all) ? response_busy(QUEUE_FULL) : (response){0};
}

static void begin(const clients *all, client *one, const char *path, const char *method)
{
    task wanted = {0};
    response answer = judge(all, one, path, method, &wanted);
    if (answer.code) {
        settle(one, answer);
        return;
    }
    one->format = wanted.format;
    enter(one, CLIENT_UPLOADING);
    receive(all, one, &wanted, sizeof wanted);
}

static enum MHD_Result send_answer(client *one)
{
    return one->answer.contents ? mhd.queue_response(one->connection, one->answer.code, one->answer.contents) : MHD_NO;
}

/* libmicrohttpd closes the connection after such an answer. */
static enum MHD_Result answer_before_body(clients *all, client *one)
{
    linger_add(&all->refused, one->socket, clock_seconds() + all->settings->idle_seconds * BODY_PERIODS);
    return send_answer(one);
}

/* No answer can be sent in the middle of a body, so chunks past the limit are thrown away until the last. */
enum MHD_Result clients_on_request(void *context, struct MHD_Connection *connection, const char *path,
                                   const char *method, const char *version, const char *data, size_t *size, void **own)
{
    (void)version;
    const union MHD_ConnectionInfo *facts = mhd.get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT);
    client *one = facts ? facts->socket_context : NULL;
    if (!one)
        return MHD_NO;
    if (!*own) {
        *own = one;
        begin(context, one, path, method);
        bool has_body = stated_length(one) || header(one, "Transfer-Encoding");
        return one->state == CLIENT_ANSWERED && has_body ? answer_before_body(context, one) : MHD_YES;
    }
    if (*size) {
        if (one->state == CLIENT_UPLOADING)
            receive(context, one, data, *size);
        *size = 0;
        return MHD_YES;
    }
    if (one->state == CLIENT_UPLOADING && one->request.size == sizeof(task))
        settle(one, response_error(MHD_HTTP_BAD_REQUEST, "unreadable", "the file is empty"));
    if (one->state == CLIENT_UPLOADING) {
        enter(one, CLIENT_WAITING);
        mhd.suspend_connection(connection);
    }
    return one->state == CLIENT_ANSWERED ? send_answer(one) : MHD_YES;
}

void client_dismiss(clients *all, client *one, const char *reason)
{
    pool_cancel(all->workers, one);
    settle(one, response_busy(reason));
}

static client *longest_waiting(clients *all)
{
    client *first = NULL;
    for (client *one = all->at; one < all->at + MOST_CLIENTS; one++)
        if (one->state == CLIENT_WAITING && (!first || one->since < first->since))
            first = one;
    return first;
}

static void cut_off_the_slow(clients *all)
{
    double now = clock_seconds();
    for (client *one = all->at; one < all->at + MOST_CLIENTS; one++) {
        int allowed = all->settings->idle_seconds * (one->state == CLIENT_IDLE ? HEADER_PERIODS : BODY_PERIODS);
        if (one->connection && !client_is_suspended(one) && now - one->since > allowed)
            (void)shutdown(one->socket, SHUT_RDWR);
    }
}

bool clients_advance(clients *all)
{
    bool answered = false;
    for (pool_outcome outcome; pool_collect(all->workers, &outcome); answered = true) {
        client *one = outcome.tag;
        settle(one, response_outcome(&outcome, one->format));
        free(outcome.reply.data);
    }
    for (client *one; pool_idle_count(all->workers) > 0 && (one = longest_waiting(all));) {
        pool_bytes request = one->request;
        one->request = (pool_bytes){0};
        enter(one, CLIENT_CONVERTING);
        if (!pool_submit(all->workers, request, one)) {
            settle(one, response_busy("no worker process could be started"));
            answered = true;
        }
    }
    cut_off_the_slow(all);
    linger_drain(&all->refused);
    return answered;
}
