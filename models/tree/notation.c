#include "models/tree/notation.h"

#include <math.h>

#include "models/base/bytes.h"

const dialect PLAIN_DIALECT = {{"", ""},
                               {[TERM_SIN] = {"sin(", ")"},
                                [TERM_COS] = {"cos(", ")"},
                                [TERM_ATAN2] = {"atan2(", ")"},
                                [TERM_HYPOT] = {"hypot(", ")"}},
                               ", "};

typedef struct {
    bytes out;
    parameter_list parameters;
    const dialect *spelling;
} printer;

static void print_sum(printer *print, formula sum);

static void print_operand(printer *print, formula sum)
{
    bool is_bare = sum.terms.count == 1 && sum.constant == 0 && sum.terms.at[0].factor == 1;
    bytes_printf(&print->out, "%s", is_bare ? "" : "(");
    print_sum(print, sum);
    bytes_printf(&print->out, "%s", is_bare ? "" : ")");
}

static void print_subject(printer *print, const formula_term *term)
{
    const dialect *spelling = print->spelling;
    if (term->kind == TERM_PARAMETER) {
        bytes_printf(&print->out, "%s%s%s", spelling->around_parameter[0], print->parameters.at[term->parameter].name,
                     spelling->around_parameter[1]);
    } else if (term->kind == TERM_PRODUCT) {
        print_operand(print, term->arguments[0]);
        bytes_printf(&print->out, " * ");
        print_operand(print, term->arguments[1]);
    } else {
        for (int i = 0; i < term_argument_count(term->kind); i++) {
            bytes_printf(&print->out, "%s", i ? spelling->between_arguments : spelling->around_call[term->kind][0]);
            print_sum(print, term->arguments[i]);
        }
        bytes_printf(&print->out, "%s", spelling->around_call[term->kind][1]);
    }
}

static void print_sign(printer *print, double value, bool is_first)
{
    bytes_printf(&print->out, "%s", is_first ? (value < 0 ? "-" : "") : (value < 0 ? " - " : " + "));
}

static void print_sum(printer *print, formula sum)
{
    EACH (formula_term, term, sum.terms) {
        double size = fabs(term->factor);
        print_sign(print, term->factor, term == sum.terms.at);
        if (size != 1 && size != 0.5)
            bytes_printf(&print->out, "%.12g * ", size);
        print_subject(print, term);
        if (size == 0.5)
            bytes_printf(&print->out, " / 2");
    }
    if (sum.constant != 0 || !sum.terms.count) {
        print_sign(print, sum.constant, !sum.terms.count);
        bytes_printf(&print->out, "%.12g", fabs(sum.constant));
    }
}

const char *formula_text(arena *memory, formula sum, parameter_list parameters, const dialect *spelling)
{
    printer print = {{.memory = memory}, parameters, spelling};
    print_sum(&print, sum);
    return print.out.data;
}
