#include "vision/lettering/ocr.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <tesseract/capi.h>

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
    X(TessDeleteText)

typedef struct {
    TESSERACT_FUNCTIONS(LAZY_POINTER)
    /* OpenMP's, if Tesseract was built with it. Its threads only slow down patches this small. */
    int (*get_parallel_levels)(void);
    void (*set_parallel_levels)(int);
    TessBaseAPI *handle;
} engine;

enum { LONGEST_LINE = 1000 };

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
}

/* Without dictionaries, which would turn codes into words. */
static bool start(engine *reader)
{
    char *names[] = {"load_system_dawg", "load_freq_dawg", "load_punc_dawg", "load_number_dawg", "tessedit_do_invert"};
    char *values[] = {"0", "0", "0", "0", "0"};
    TessBaseAPI *handle = reader->TessBaseAPICreate();
    reader->TessBaseAPISetVariable(handle, "debug_file", "/dev/null");
    if (reader->TessBaseAPIInit4(handle, NULL, "eng", OEM_LSTM_ONLY, NULL, 0, names, values, COUNT_OF(names), false)) {
        reader->TessBaseAPIDelete(handle);
        return false;
    }
    reader->TessBaseAPISetPageSegMode(handle, PSM_RAW_LINE);
    reader->handle = handle;
    return true;
}

const char *ocr_prepare(arena *memory)
{
    const char *lack = NULL;
    pthread_mutex_lock(&turn);
    if (!shared.handle && arena_guard(memory, bind_functions, &shared).kind != FAULT_NONE)
        lack = "the lettering was not read, because Tesseract cannot be loaded; install the package libtesseract5";
    else if (!shared.handle && !start(&shared))
        lack = "the lettering was not read, because Tesseract has no English data; install the package "
               "tesseract-ocr-eng, or name the folder of eng.traineddata in TESSDATA_PREFIX";
    pthread_mutex_unlock(&turn);
    return lack;
}

static int recognise(const engine *reader, image patch, char *line)
{
    int levels = reader->set_parallel_levels ? reader->get_parallel_levels() : 0;
    if (levels)
        reader->set_parallel_levels(0);
    reader->TessBaseAPISetImage(reader->handle, patch.pixels, patch.width, patch.height, 1, patch.width);
    char *text = reader->TessBaseAPIGetUTF8Text(reader->handle);
    int percent = text ? reader->TessBaseAPIMeanTextConf(reader->handle) : 0;
    if (text && strlen(text) < LONGEST_LINE)
        memcpy(line, text, strcspn(text, "\n"));
    reader->TessDeleteText(text);
    reader->TessBaseAPIClear(reader->handle);
    if (levels)
        reader->set_parallel_levels(levels);
    return percent;
}

ocr_line ocr_read(arena *memory, image patch)
{
    char line[LONGEST_LINE] = {0}; /* not in the arena, whose failure would jump out with the lock held */
    pthread_mutex_lock(&turn);
    int percent = shared.handle ? recognise(&shared, patch, line) : 0;
    pthread_mutex_unlock(&turn);
    return (ocr_line){arena_printf(memory, "%s", line + strspn(line, " ")), percent / 100.0};
}
