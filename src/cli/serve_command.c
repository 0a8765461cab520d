#include "src/cli/serve_command.h"

#include <arpa/inet.h>
#include <dlfcn.h>
#include <errno.h>
#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "src/cli/arguments.h"
#include "src/cli/limit_options.h"
#include "src/cli/streams.h"
#include "src/web/listener.h"
#include "src/web/qr.h"
#include "src/web/server.h"

static const char HELP[] =
    "Usage: inksolid serve [options]\n"
    "Serves a page on which to photograph a drawing, mend what was misread, and download the\n"
    "solid; and POST /api/convert?format=step for programs. Ctrl-C stops it.\n"
    "\n"
    "      --port N         8080 by default; 0 takes any free one\n"
    "      --lan[=ADDRESS]  listen on the local network in place of 127.0.0.1, behind a random\n"
    "                       token, and print the address as a QR code\n"
    "  -j, --jobs N         the number of workers; one for each core by default, up to 4\n"
    "      --queue N        the uploads that may wait for a worker; 32 by default\n"
    "      --max-upload MB  the largest file; 64 by default\n"
    "      --timeout S      the time limit for each drawing; 60 seconds by default\n"
    "      --memory MB      the memory limit for each drawing; 2048 by default\n"
    "      --idle S         close a connection that is silent this long; 15 seconds by default\n" FILE_LIMIT_HELP
    "  -h, --help           print this help\n";

enum { PORT, JOBS, QUEUE, UPLOAD, TIMEOUT, MEMORY, IDLE, NUMBERS };
enum { MOST_USUAL_WORKERS = 4, GROWN_MEGABYTES = 512, TEXT_SIZE = 200 };

/* The numbers come first, in the order above. */
static const struct option OPTIONS[] = {
    {"port", required_argument, NULL, 'n'},
    {"jobs", required_argument, NULL, 'j'},
    {"queue", required_argument, NULL, 'n'},
    {"max-upload", required_argument, NULL, 'n'},
    {"timeout", required_argument, NULL, 'n'},
    {"memory", required_argument, NULL, 'n'},
    {"idle", required_argument, NULL, 'n'},
    {"lan", optional_argument, NULL, 'l'},
    {"help", no_argument, NULL, 'h'},
    FILE_LIMIT_OPTIONS,
    {NULL, 0, NULL, 0},
};

static const struct {
    int usual, least, most;
} RANGES[NUMBERS] = {
    [PORT] = {8080, 0, 65535},  [JOBS] = {1, 1, 64},           [QUEUE] = {32, 0, 128}, [UPLOAD] = {64, 1, 1024},
    [TIMEOUT] = {60, 1, 86400}, [MEMORY] = {2048, 1, 1 << 24}, [IDLE] = {15, 1, 3600}};

typedef struct {
    int numbers[NUMBERS];
    ink_limits file_limits;
    bool on_lan;
    struct sockaddr_in address;
    server_settings settings;
} plan;

static bool take_number(plan *wanted, int index)
{
    char name[TEXT_SIZE];
    (void)snprintf(name, sizeof name, "--%s", OPTIONS[index].name);
    return arguments_take_number(name, optarg, RANGES[index].least, RANGES[index].most, &wanted->numbers[index]);
}

static bool take_lan(plan *wanted)
{
    struct in_addr *address = &wanted->address.sin_addr;
    wanted->on_lan = true;
    if (!optarg)
        return listener_find_lan(address) ||
               refuse("--lan", "this machine is on no private network; name its address, as in --lan=192.168.1.20");
    return (inet_pton(AF_INET, optarg, address) == 1 && address->s_addr != htonl(INADDR_ANY)) ||
           refuse("--lan", "needs one of this machine's IPv4 addresses, as in --lan=192.168.1.20");
}

static bool take_option(plan *wanted, int option, int index, const char *word)
{
    if (option == 'n' || option == 'j')
        return take_number(wanted, option == 'j' ? JOBS : index);
    if (option >= MAX_MEGABYTES)
        return limit_option_take(option, optarg, &wanted->file_limits);
    if (option == 'l')
        return take_lan(wanted);
    return refuse(word, option == ':' ? "needs a value" : "unknown option; try inksolid serve --help");
}

static void announce(void *context)
{
    const plan *wanted = context;
    const gate *door = &wanted->settings.door;
    char url[TEXT_SIZE];
    (void)snprintf(url, sizeof url, "http://%s:%d/%s%s", door->address, ntohs(wanted->address.sin_port),
                   wanted->on_lan ? "?token=" : "", door->token);
    (void)printf("Serving %s\n", url);
    if (wanted->on_lan && !qr_print(stdout, url, isatty(STDOUT_FILENO)))
        complain("--lan", "cannot make the QR code; is libqrencode installed?");
    (void)puts(wanted->on_lan ? "Scan the code with a phone on the same network. Ctrl-C stops the server."
                              : "For a phone, add --lan. Ctrl-C stops the server.");
    (void)streams_flush();
}

static server_settings settings_of(const int numbers[NUMBERS])
{
    size_t memory = (size_t)numbers[MEMORY] << 20, grown = (size_t)GROWN_MEGABYTES << 20;
    return (server_settings){
        .limits = {numbers[JOBS], numbers[TIMEOUT], memory, memory / 2 < grown ? memory / 2 : grown},
        .queue = numbers[QUEUE],
        .largest_upload = (size_t)numbers[UPLOAD] << 20,
        .idle_seconds = numbers[IDLE]};
}

static bool run(plan *wanted)
{
    if (!http_library_open())
        return refuse("serve needs libmicrohttpd", dlerror());
    wanted->settings = settings_of(wanted->numbers);
    wanted->settings.file_limits = wanted->file_limits;
    wanted->settings.file_limits.seconds = INFINITY; /* the pool keeps the time */
    wanted->address.sin_port = htons((uint16_t)wanted->numbers[PORT]);
    int listener = listener_open(&wanted->address);
    if (listener < 0)
        return refuse("cannot listen",
                      errno == EADDRINUSE ? "the port is in use; choose another with --port" : strerror(errno));
    if (!gate_set_up(&wanted->settings.door, wanted->address, wanted->on_lan))
        return refuse("cannot make a token", strerror(errno));
    const char *failure = server_run(&wanted->settings, listener, announce, wanted);
    return !failure || refuse("serve", failure);
}

int serve_command(int count, char **words)
{
    plan wanted = {.address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}}};
    for (int i = 0; i < NUMBERS; i++)
        wanted.numbers[i] = RANGES[i].usual;
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    wanted.numbers[JOBS] = cores < 1 ? 1 : cores > MOST_USUAL_WORKERS ? MOST_USUAL_WORKERS : (int)cores;
    for (int option, index = 0; (option = getopt_long(count, words, ":j:h", OPTIONS, &index)) != -1;) {
        if (option == 'h')
            return fputs(HELP, stdout) < 0 ? EXIT_ERROR : EXIT_MATCHED;
        if (!take_option(&wanted, option, index, words[optind - 1]))
            return EXIT_ERROR;
    }
    if (optind < count) {
        complain(words[optind], "serve takes only options; try inksolid serve --help");
        return EXIT_ERROR;
    }
    return run(&wanted) ? EXIT_MATCHED : EXIT_ERROR;
}
