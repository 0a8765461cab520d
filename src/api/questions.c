/* The public functions that explain a drawing, and answer questions about it. */
#include <string.h>
#include <strings.h>

#include "models/base/text.h"
#include "recon/rules/explain/account.h"
#include "recon/rules/explain/subject.h"
#include "recon/rules/language/evaluate.h"
#include "src/api/files.h"
#include "src/api/result.h"
#include "src/pipeline/methods.h"

/* About a second's work. */
static const long MOST_STEPS = 50000000;

typedef void account_writer(const account *told, bytes *out);

typedef struct {
    ink_result *result;
    const char *expression, *answer;
    account_writer *write;
    const char *path; /* may be NULL */
    bool replace;
    bytes made;
} question;

static void ask(arena *memory, void *context)
{
    question *job = context;
    memory = result_new_export(job->result, memory);
    rulebook book = methods_rulebook(memory, &job->result->rules);
    const definition *asked =
        rulebook_question(memory, &book, text_repaired(memory, job->expression, strlen(job->expression)));
    layout sheet = layout_of_model(memory, &job->result->selected->part);
    interpreter machine = interpreter_start(memory, &sheet, MOST_STEPS);
    value found = interpreter_run(&machine, asked, NULL);
    job->answer = value_words(memory, asked->body->is->kind, &found);
}

ink_status ink_result_ask(ink_result *result, const char *expression, const char **answer)
{
    *answer = "";
    if (!result || !result->selected)
        return ink_result_status(result);
    question job = {.result = result, .expression = expression ? expression : ""};
    ink_status status = result_run(result, ask, &job);
    if (status == INK_OK)
        *answer = job.answer;
    return status == INK_BAD_INPUT ? INK_BAD_ARGUMENT : status;
}

static void explain(arena *memory, void *context)
{
    question *job = context;
    job->made.memory = memory = result_new_export(job->result, memory);
    rulebook book = methods_rulebook(memory, &job->result->rules);
    account told =
        account_of(memory, &book, &job->result->selected->part, job->result->rules.method == INK_METHOD_RULES);
    job->write(&told, &job->made);
    if (job->path)
        file_write(memory, job->path, job->made, job->replace);
}

static account_writer *writer_for(const char *format)
{
    const char *dot = format ? strrchr(format, '.') : NULL, *suffix = dot ? dot + 1 : format;
    return !suffix                          ? NULL
           : strcasecmp(suffix, "txt") == 0 ? account_write_text
           : strcasecmp(suffix, "svg") == 0 ? account_write_svg
                                            : NULL;
}

bool ink_explanation_format_is_known(const char *format)
{
    return writer_for(format);
}

static ink_status run_explanation(question *job, const char *format)
{
    if (!job->result || !job->result->selected)
        return ink_result_status(job->result);
    job->write = writer_for(format);
    return job->write ? result_run(job->result, explain, job)
                      : result_refuse(job->result, INK_BAD_ARGUMENT, "an explanation is written as .txt or .svg");
}

ink_status ink_result_export_explanation(ink_result *result, const char *format, const void **data, size_t *size)
{
    question job = {.result = result};
    ink_status status = run_explanation(&job, format);
    *data = status == INK_OK ? job.made.data : NULL;
    *size = status == INK_OK ? job.made.size : 0;
    return status;
}

ink_status ink_result_save_explanation(ink_result *result, const char *path, bool replace)
{
    return run_explanation(&(question){.result = result, .path = path, .replace = replace}, path);
}
