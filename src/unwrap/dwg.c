#include "src/unwrap/dwg.h"

#include <math.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "models/base/text.h"
#include "models/formats/reader/read.h"
#include "src/api/files.h"
#include "src/unwrap/subprocess.h"

#define INPUT_NAME "drawing.dwg"
#define OUTPUT_NAME "drawing.dxf"
#define ODA_FOLDER "dxf"

enum { MOST_WORDS = 9, REMARK_SIZE = 120 };
/* A converter may take this many bytes of memory for each that its DXF file may have, and at least so many. */
static const double MEMORY_TO_A_BYTE = 20, LEAST_MEMORY = 1 << 30;

typedef struct {
    const char *words[MOST_WORDS];
    const char *folder; /* that it writes into and expects to find, or NULL */
    const char *output;
} converter;

/* ODA's words are: from, to, version, format, whether to enter subfolders, whether to repair, and which files. */
static const converter CONVERTERS[] = {
    {{"dwg2dxf", "-o", OUTPUT_NAME, INPUT_NAME}, NULL, OUTPUT_NAME},
    {{"ODAFileConverter", ".", ODA_FOLDER, "ACAD2018", "DXF", "0", "1", INPUT_NAME},
     ODA_FOLDER,
     ODA_FOLDER "/" OUTPUT_NAME},
};

typedef struct {
    const converter *tool;
    const char *program;
    arena *keep; /* for the DXF file */
    file_contents dwg, dxf;
    char remark[REMARK_SIZE];
    bool remark_is_error;
    const char *omission;
} conversion;

/* LibreDWG goes on after damage, and after an entity that it cannot convert. Sound files draw many other complaints. */
static const char *omission_in(const char *line)
{
    if (strstr(line, "CRC mismatch"))
        return "the DWG file fails a checksum, so its converter may have misread part of it";
    if (strstr(line, "Class entity") || strstr(line, "Invalid object type"))
        return "the DWG converter left out an entity that it does not know; save the drawing as DXF";
    return NULL;
}

/* Keeps the converter's last error, or failing that its last line. */
static void hear(void *context, const char *line)
{
    conversion *job = context;
    job->omission = job->omission ? job->omission : omission_in(line);
    bool is_error = strncmp(line, "ERROR", strlen("ERROR")) == 0;
    if (!*line || (job->remark_is_error && !is_error))
        return;
    size_t length = strnlen(line, REMARK_SIZE - 1);
    memcpy(job->remark, line, length);
    job->remark[length] = '\0';
    job->remark_is_error = is_error;
}

static _Noreturn void fail(arena *memory, const conversion *job, const char *what)
{
    const char *remark = text_on_one_line(memory, text_repaired(memory, job->remark, strlen(job->remark)));
    arena_fail(memory, FAULT_INPUT, *remark ? "%s %s, saying \"%s\"" : "%s %s%s", job->tool->words[0], what, remark);
}

static bool is_whole_dxf(file_contents file)
{
    size_t end = file.size, length = strlen("EOF");
    while (end && file.data[end - 1] <= ' ')
        end--;
    return vector_format_of(file.data, file.size) == VECTOR_DXF && end > length &&
           file_matches(file, end - length, "EOF");
}

static limit_kind limit_for_dxf(const void *start, size_t size)
{
    (void)start, (void)size;
    return LIMIT_VECTOR_BYTES;
}

static void take_output(arena *memory, conversion *job, const char *path, int ending)
{
    struct stat facts;
    bool is_written = stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
    if (is_written)
        limit_check(memory, LIMIT_VECTOR_BYTES, (double)facts.st_size, "the DWG file, as DXF, is");
    if (WIFSIGNALED(ending))
        fail(memory, job, arena_printf(memory, "crashed (%s)", strsignal(WTERMSIG(ending))));
    if (WEXITSTATUS(ending))
        fail(memory, job, arena_printf(memory, "failed with exit code %d", WEXITSTATUS(ending)));
    if (!is_written)
        fail(memory, job, "wrote no DXF file");
    bytes text = file_read_within(job->keep, path, limit_for_dxf);
    job->dxf = (file_contents){(const uint8_t *)text.data, text.size};
    if (!is_whole_dxf(job->dxf))
        fail(memory, job, "wrote an incomplete DXF file");
}

static void convert(arena *memory, void *context)
{
    conversion *job = context;
    double largest = limit_of(memory, LIMIT_VECTOR_BYTES);
    subprocess_plan plan = {job->program, job->tool->words, .file_bytes = (size_t)largest + 1,
                            .memory_bytes = (size_t)fmax(LEAST_MEMORY, MEMORY_TO_A_BYTE * largest)};
    subprocess *child = subprocess_prepare(memory, &plan);
    file_write(memory, subprocess_path(child, INPUT_NAME),
               (bytes){.data = (char *)job->dwg.data, .size = job->dwg.size}, false);
    if (job->tool->folder)
        (void)mkdir(subprocess_path(child, job->tool->folder), S_IRWXU); /* if it cannot be, the converter says so */
    int ending = subprocess_run(child, hear, job);
    take_output(memory, job, subprocess_path(child, job->tool->output), ending);
}

/* However it ends, the converter and its folder are gone on return. */
static fault attempt(arena *memory, conversion *job)
{
    arena *scratch = arena_child(memory);
    fault trouble = arena_guard(scratch, convert, job);
    arena_destroy(scratch);
    return trouble;
}

file_contents dwg_to_dxf(arena *memory, file_contents file, const char **omission)
{
    const char *causes = NULL;
    for (const converter *tool = CONVERTERS; tool < CONVERTERS + COUNT_OF(CONVERTERS); tool++) {
        conversion job = {tool, program_on_path(memory, tool->words[0]), memory, .dwg = file};
        if (!job.program)
            continue;
        fault trouble = attempt(memory, &job);
        *omission = job.omission;
        if (trouble.kind == FAULT_NONE)
            return job.dxf;
        if (trouble.kind == FAULT_LIMIT || trouble.kind == FAULT_MEMORY)
            arena_fail(memory, trouble.kind, "%s", trouble.message);
        const char *cause = trouble.kind == FAULT_OUTPUT
                                ? arena_printf(memory, "in the temporary folder, %s", trouble.message)
                                : trouble.message;
        causes = arena_printf(memory, "%s%s; ", causes ? causes : "", cause);
    }
    if (causes)
        arena_fail(memory, FAULT_INPUT, "the DWG file cannot be converted: %ssave the drawing as DXF instead", causes);
    arena_fail(memory, FAULT_INPUT,
               "this is a DWG file, which needs a converter on the PATH: install LibreDWG (dwg2dxf) or the ODA File "
               "Converter (ODAFileConverter), or save the drawing as DXF in your CAD program");
}
