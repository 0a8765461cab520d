/* No variable holds a function, so none outlives the variables that it uses, and there are no closures. An application
 * hands its arguments down, through `if` and through names, to the lambda or the primitive that takes them. */
#include "recon/rules/language/evaluate.h"

#include "recon/rules/language/primitives.h"

/* In nested terms, of which a call takes about four; and in values. */
enum { MOST_DEPTH = 4000, STACK_ROOM = 16384 };

typedef struct pending {
    const value *arguments;
    const struct pending *later; /* those for the function that results */
} pending;

static value evaluate(interpreter *machine, const term *own, value *slots, const pending *given);

static _Noreturn void fail_too_deep(const interpreter *machine, text_place at)
{
    fail_at(machine->memory, FAULT_LIMIT, at,
            arena_printf(machine->memory, "the evaluation is past the depth limit of %d; a recursion may have no end",
                         MOST_DEPTH));
}

static value *reserve(interpreter *machine, int count, text_place at)
{
    if (count > STACK_ROOM - machine->stack_used)
        fail_too_deep(machine, at);
    machine->stack_used += count;
    return machine->stack + machine->stack_used - count;
}

static value enter(interpreter *machine, const definition *rule, const pending *given)
{
    value result = evaluate(machine, rule->body, reserve(machine, rule->slots, rule->at), given);
    machine->stack_used -= rule->slots;
    return result;
}

static value apply(interpreter *machine, const term *call, value *slots, const pending *later)
{
    int count = call->parts.count - 1;
    value *arguments = reserve(machine, count, call->at);
    for (int i = 0; i < count; i++)
        arguments[i] = evaluate(machine, call->parts.at[i + 1], slots, NULL);
    value result = evaluate(machine, call->parts.at[0], slots, &(pending){arguments, later});
    machine->stack_used -= count;
    return result;
}

static value run_primitive(interpreter *machine, const term *own, const pending *given)
{
    for (int i = 0; given && i < own->is->count; i++)
        if (given->arguments[i].is_error)
            return value_error();
    return own->primitive->run(machine, given ? given->arguments : NULL, own->primitive->variant);
}

static value bind(interpreter *machine, const term *lambda, value *slots, const pending *given)
{
    if (!given)
        return value_error();
    for (int i = 0; i < lambda->variables.count; i++)
        slots[lambda->index + i] = given->arguments[i];
    return evaluate(machine, lambda->parts.at[0], slots, given->later);
}

/* False past the last. */
static bool member_of(const layout *sheet, sort_kind kind, int index, value *member)
{
    int count = kind == SORT_DOT       ? sheet->dots.count
                : kind == SORT_LINE    ? sheet->lines.count
                : kind == SORT_POLYGON ? sheet->polygons.count
                : kind == SORT_VIEW    ? MAIN_PANES
                                       : 2;
    if (index < 0 || index >= count)
        return false;
    *member = kind == SORT_DOT       ? value_dot(sheet->dots.at[index].at)
              : kind == SORT_LINE    ? value_line(sheet->lines.at[index].at)
              : kind == SORT_POLYGON ? (value){.polygon = sheet->polygons.at[index].shape}
              : kind == SORT_VIEW    ? (value){.view = index}
                                     : value_truth(index);
    return true;
}

/* An error counts as a truth that is not known: it spoils only an answer that depends on it. */
static value quantify(interpreter *machine, const term *own, value *slots)
{
    bool decisive = own->kind != TERM_FORALL, unknown = false;
    int count = 0;
    for (int i = 0; member_of(machine->sheet, own->variables.at[0].kind, i, &slots[own->index]); i++) {
        value test = evaluate(machine, own->parts.at[0], slots, NULL);
        unknown |= test.is_error;
        if (test.is_error || test.truth != decisive)
            continue;
        if (own->kind != TERM_COUNT)
            return own->kind == TERM_FIND ? slots[own->index] : test;
        count++;
    }
    if (unknown || own->kind == TERM_FIND)
        return value_error();
    return own->kind == TERM_COUNT ? value_number(count) : value_truth(!decisive);
}

static value connect(interpreter *machine, const term *own, value *slots)
{
    bool decisive = own->kind == TERM_OR;
    value first = evaluate(machine, own->parts.at[0], slots, NULL);
    if (own->kind == TERM_NOT)
        return first.is_error ? first : value_truth(!first.truth);
    if (!first.is_error && first.truth == decisive)
        return first;
    value second = evaluate(machine, own->parts.at[1], slots, NULL);
    return !first.is_error || (!second.is_error && second.truth == decisive) ? second : first;
}

static value compare(interpreter *machine, const term *own, value *slots)
{
    value first = evaluate(machine, own->parts.at[0], slots, NULL);
    value second = evaluate(machine, own->parts.at[1], slots, NULL);
    sort_kind kind = (sort_kind)own->index;
    machine->steps += value_extent(kind, &first) + value_extent(kind, &second);
    return value_truth(values_equal(kind, &first, &second, machine->sheet->tolerance));
}

static value evaluate_by_kind(interpreter *machine, const term *own, value *slots, const pending *given)
{
    value found;
    switch (own->kind) {
    case TERM_VARIABLE:
        return slots[own->index];
    case TERM_NUMBERED:
        return member_of(machine->sheet, own->is->kind, own->index, &found) ? found : value_error();
    case TERM_PRIMITIVE:
        return run_primitive(machine, own, given);
    case TERM_DEFINED:
        return enter(machine, own->defined, given);
    case TERM_APPLY:
        return apply(machine, own, slots, given);
    case TERM_LAMBDA:
        return bind(machine, own, slots, given);
    case TERM_IF:
        found = evaluate(machine, own->parts.at[0], slots, NULL);
        return found.is_error ? found : evaluate(machine, own->parts.at[found.truth ? 1 : 2], slots, given);
    case TERM_EQUAL:
        return compare(machine, own, slots);
    case TERM_NOT:
    case TERM_AND:
    case TERM_OR:
        return connect(machine, own, slots);
    default:
        return own->variables.count ? quantify(machine, own, slots) : own->constant;
    }
}

static value evaluate(interpreter *machine, const term *own, value *slots, const pending *given)
{
    if (++machine->steps > machine->most_steps)
        fail_at(machine->memory, FAULT_LIMIT, own->at,
                arena_printf(machine->memory, "the evaluation is past the limit of %ld steps", machine->most_steps));
    if (++machine->depth > MOST_DEPTH)
        fail_too_deep(machine, own->at);
    value result = evaluate_by_kind(machine, own, slots, given);
    machine->depth--;
    return result;
}

interpreter interpreter_start(arena *memory, const layout *sheet, long most_steps)
{
    return (interpreter){
        .memory = memory, .sheet = sheet, .most_steps = most_steps, .stack = NEW(memory, value, STACK_ROOM)};
}

value interpreter_run(interpreter *machine, const definition *rule, const value *arguments)
{
    return enter(machine, rule, arguments ? &(pending){arguments, NULL} : NULL);
}
