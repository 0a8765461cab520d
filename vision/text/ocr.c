#include "vision/text/ocr.h"

#include <dlfcn.h>
#include <errno.h>
#include <leptonica/allheaders.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <tesseract/capi.h>

#include "models/base/shield.h"
#include "vision/decode/lazy.h"

#define TESSERACT_FUNCTIONS(X)   \
    X(TessBaseAPICreate)         \
    X(TessBaseAPIDelete)         \
    X(TessBaseAPIInit4)          \
    X(TessBaseAPISetVariable)    \
    X(TessBaseAPISetPageSegMode) \
    X(TessBaseAPISetImage)       \
    X(TessBaseAPIGetUTF8Text)    \
    X(TessBaseAPIMeanTextConf)   \
    X(TessBaseAPIClear)          \
    X(TessDeleteText)            \
    X(setMsgSeverity)

typedef struct {
    TESSERACT_FUNCTIONS(LAZY_POINTER)
    /* OpenMP's, if Tesseract was built with it. Its threads only slow down patches this small. */
    int (*get_parallel_levels)(void);
    void (*set_parallel_levels)(int);
    TessBaseAPI *handle;
    bool is_ready, is_lost; /* lost to an exception, and started again when it is next needed */
} engine;

enum { LONGEST_LINE = 1000 };

typedef struct {
    image patch;
    char line[LONGEST_LINE];
    int percent;
} recognition;

static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
static engine shared;

static void bind_functions(arena *memory, void *context)
{
    engine *reader = context;
    lazy_library library = lazy_open(memory, "Scanned", SONAME_tesseract, "libtesseract5");
    TESSERACT_FUNCTIONS(LAZY_BIND)
    if (dlsym(library.handle, "omp_set_max_active_levels")) {
        reader->get_parallel_levels = (int (*)(void))lazy_find(library, "omp_get_max_active_levels");
        reader->set_parallel_levels = (void (*)(int))lazy_find(library, "omp_set_max_active_levels");
    }
    arena_require_room(memory, 0); /* for its model */
}

static void stop(void *context)
{
    engine *reader = context;
    TessBaseAPI *handle = reader->handle;
    reader->handle = NULL;
    reader->is_ready = false;
    if (handle)
        reader->TessBaseAPIDelete(handle);
}

/* Without dictionaries, which would turn codes into words. Leptonica, under Tesseract, would print its errors. */
static void start(void *context)
{
    char *names[] = {"load_system_dawg", "load_freq_dawg", "load_punc_dawg", "load_number_dawg", "tessedit_do_invert"};
    char *values[] = {"0", "0", "0", "0", "0"};
    engine *reader = context;
    reader->setMsgSeverity(L_SEVERITY_NONE);
    TessBaseAPI *handle = reader->handle = reader->TessBaseAPICreate();
    reader->TessBaseAPISetVariable(handle, "debug_file", "/dev/null");
    if (reader->TessBaseAPIInit4(handle, NULL, "eng", OEM_LSTM_ONLY, NULL, 0, names, values, COUNT_OF(names), false))
        return;
    reader->TessBaseAPISetPageSegMode(handle, PSM_RAW_LINE);
    reader->is_ready = true;
    reader->is_lost = false;
}

/* False if memory ran out. */
static bool try_to_start(engine *reader)
{
    errno = 0;
    bool is_short = shield_run(start, reader) == THREW_NO_MEMORY || (!reader->is_ready && errno == ENOMEM);
    if (!reader->is_ready)
        shield_run(stop, reader);
    return !is_short;
}

const char *ocr_prepare(arena *memory)
{
    arena_require_room(memory, 0); /* Tesseract asserts that Leptonica's allocations succeed */
    pthread_mutex_lock(&turn);
    fault_kind trouble = shared.is_ready ? FAULT_NONE : arena_guard(memory, bind_functions, &shared).kind;
    if (!trouble && !shared.is_ready && !try_to_start(&shared))
        trouble = FAULT_MEMORY;
    bool is_ready = shared.is_ready;
    pthread_mutex_unlock(&turn);
    if (trouble == FAULT_MEMORY)
        arena_exhausted(memory);
    if (trouble)
        return "the lettering was not read, because Tesseract cannot be loaded; install the package libtesseract5";
    return is_ready ? NULL
                    : "the lettering was not read, because Tesseract has no English data; install the package "
                      "tesseract-ocr-eng, or name the folder of eng.traineddata in TESSDATA_PREFIX";
}

static void recognise(void *context)
{
    recognition *job = context;
    image patch = job->patch;
    shared.TessBaseAPISetImage(shared.handle, patch.pixels, patch.width, patch.height, 1, patch.width);
    char *text = shared.TessBaseAPIGetUTF8Text(shared.handle);
    bool has_text = text;
    if (text && strlen(text) < LONGEST_LINE)
        memcpy(job->line, text, strcspn(text, "\n"));
    shared.TessDeleteText(text);
    job->percent = has_text ? shared.TessBaseAPIMeanTextConf(shared.handle) : 0;
    shared.TessBaseAPIClear(shared.handle);
}

/* False if memory ran out. An exception may leave the engine in any state, so it is not used again. */
static bool try_to_recognise(recognition *job)
{
    int levels = shared.set_parallel_levels ? shared.get_parallel_levels() : 0;
    if (levels)
        shared.set_parallel_levels(0);
    thrown trouble = shield_run(recognise, job);
    if (levels)
        shared.set_parallel_levels(levels);
    if (trouble) {
        shield_run(stop, &shared);
        shared.is_lost = true;
    }
    return trouble != THREW_NO_MEMORY;
}

ocr_line ocr_read(arena *memory, image patch)
{
    recognition job = {.patch = patch}; /* not in the arena, whose failure would jump out with the lock held */
    pthread_mutex_lock(&turn);
    bool had_memory = (!shared.is_lost || try_to_start(&shared)) && (!shared.is_ready || try_to_recognise(&job));
    pthread_mutex_unlock(&turn);
    if (!had_memory)
        arena_exhausted(memory);
    return (ocr_line){arena_printf(memory, "%s", job.line + strspn(job.line, " ")), job.percent / 100.0};
}
