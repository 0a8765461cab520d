#include "src/cli/arguments.h"

#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "src/cli/limit_options.h"
#include "src/options/options.h"

static const char HELP[] =
    "Usage: inksolid DRAWING [-o FILE]... [options]\n"
    "       inksolid trace DRAWING [-o FILE]...    the clean 2D drawing alone, as .dxf, .svg, .pdf or .json\n"
    "       inksolid batch FOLDER -o FOLDER    many drawings; see inksolid batch --help\n"
    "       inksolid serve    a page for phones; see inksolid serve --help\n"
    "       inksolid explain DRAWING [-o FILE.svg]    which lines make which face, and by what rule\n"
    "       inksolid ask DRAWING EXPRESSION    a query in the rule language; see docs/reference/rule-language.md\n"
    "Turns a drawing into a solid: a scan or photo of a pictorial view, or a DXF, DWG, SVG,\n"
    "PDF or IGES file of orthographic views or of a pictorial one. It may be gzipped.\n"
    "DRAWING may also be a .json file that inksolid wrote.\n"
    "A length L is in millimetres unless it has a unit: 42.5, 3cm, 2in, 1/4in, 5ft3in.\n"
    "\n"
    "  -o, --output FILE   write FILE; without this, NAME.step in the current folder\n"
    "                        .step .stl .glb   the solid\n"
    "                        .scad .FCMacro    the feature tree, for OpenSCAD and FreeCAD\n"
    "                        .svg .dxf         the cleaned drawing\n"
    "                        .pdf              the straightened scan, with its text searchable\n"
    "                        .png              the solid beside the drawing\n"
    "                        .json             everything\n"
    "      --dxf RELEASE   12, or 2010 with dimensions and hatches; the default is 12, or 2010 for trace\n"
    "      --width L       the size along X (left to right)\n"
    "      --depth L       the size along Y (front to back)\n"
    "      --height L      the size along Z; with no size, a picture's longest side is 100 mm\n"
    "      --tree          print the features and parameters; without -o, write no file\n"
    "      --set NAME=L    change a parameter; may be repeated\n"
    "      --round L       round the parameters to multiples of L\n"
    "      --all           convert every sketch or part on the page, as NAME-1, NAME-2 and so on\n"
    "      --page N        read only this page of a TIFF or PDF file\n"
    "      --crop X,Y,W,H  read only this part of the picture, in pixels from its top left\n"
    "      --units UNIT    a vector file's unit: mm, cm, m, in, ft, pt, px, or a length\n"
    "      --scale A:B     the scale that it was drawn to, such as 1:2\n"
    "      --angle WHICH   first or third: the angle of projection\n"
    "      --thickness L   the drawing is one view of a flat plate\n"
    "      --read OLD=NEW  overrule a misread dimension or callout, such as 16=76; may be repeated.\n"
    "                        OLD#2 is the second from the top. The .json lists each text under\n"
    "                        orthographic.annotations, and the .png boxes it: green if it is met,\n"
    "                        red if it is not, and orange if it is unused\n"
    "      --front FILE    a view in a file of its own; likewise --back, --top, --bottom, --right, --left\n"
    "      --solutions N   if several solids fit the views, write up to N, as NAME-1, NAME-2 and so on\n"
    "      --wireframe F   write the edges in space as F, which ends in .dxf or .obj\n"
    "      --method WHICH  for three views: cells (the default), rules, or both to check one by the other\n"
    "      --rules FILE    add or replace definitions in the rule language; may be repeated\n" FILE_LIMIT_HELP
    "      --max-seconds S give up after this long; 600 by default\n"
    "      --force         replace NAME.step if it exists\n"
    "      --debug FOLDER  write each stage's picture and time\n"
    "  -q, --quiet         print only doubts and errors\n"
    "  -h, --help          print this help\n"
    "      --version       print the version\n"
    "\n"
    "Exit: 0 the solid matches the drawing, 3 it is in doubt, 1 no solid, 2 an error.\n";

enum { MESSAGE_SIZE = 200 };
enum { SHARED = 256, TREE, SET, ROUND, ALL, FORCE, DEBUG, VERSION };
/* The options for views in files of their own come last, in the order of ink_side. */
enum { SOLUTIONS = VERSION + 1, WIREFRAME, PAGE, METHOD, RULES, READ, VIEW };

static const struct option OPTIONS[] = {
    {"output", required_argument, NULL, 'o'},
    {"width", required_argument, NULL, SHARED},
    {"depth", required_argument, NULL, SHARED},
    {"height", required_argument, NULL, SHARED},
    {"all", no_argument, NULL, ALL},
    {"crop", required_argument, NULL, SHARED},
    {"force", no_argument, NULL, FORCE},
    {"debug", required_argument, NULL, DEBUG},
    {"quiet", no_argument, NULL, 'q'},
    {"help", no_argument, NULL, 'h'},
    {"tree", no_argument, NULL, TREE},
    {"set", required_argument, NULL, SET},
    {"round", required_argument, NULL, ROUND},
    {"version", no_argument, NULL, VERSION},
    {"units", required_argument, NULL, SHARED},
    {"scale", required_argument, NULL, SHARED},
    {"angle", required_argument, NULL, SHARED},
    {"thickness", required_argument, NULL, SHARED},
    {"solutions", required_argument, NULL, SOLUTIONS},
    {"dxf", required_argument, NULL, SHARED},
    {"wireframe", required_argument, NULL, WIREFRAME},
    {"page", required_argument, NULL, PAGE},
    {"method", required_argument, NULL, METHOD},
    {"rules", required_argument, NULL, RULES},
    {"read", required_argument, NULL, READ},
    {"front", required_argument, NULL, VIEW + INK_FRONT},
    {"back", required_argument, NULL, VIEW + INK_BACK},
    {"top", required_argument, NULL, VIEW + INK_TOP},
    {"bottom", required_argument, NULL, VIEW + INK_BOTTOM},
    {"right", required_argument, NULL, VIEW + INK_RIGHT},
    {"left", required_argument, NULL, VIEW + INK_LEFT},
    FILE_LIMIT_OPTIONS,
    {"max-seconds", required_argument, NULL, MAX_SECONDS},
    {NULL, 0, NULL, 0},
};

void complain(const char *subject, const char *message)
{
    (void)fputs("inksolid: ", stderr);
    for (const char *letter = subject; letter && *letter; letter++)
        (void)fputc((unsigned char)*letter < ' ' ? '?' : *letter, stderr);
    (void)fprintf(stderr, "%s%s\n", subject ? ": " : "", message);
}

static bool unless_mistaken(const char *option, const char *mistake)
{
    return !mistake || refuse(option, mistake);
}

static bool parse_method(const char *text, ink_method *method)
{
    *method = strcasecmp(text, "rules") == 0  ? INK_METHOD_RULES
              : strcasecmp(text, "both") == 0 ? INK_METHOD_BOTH
                                              : INK_METHOD_CELLS;
    return *method != INK_METHOD_CELLS || strcasecmp(text, "cells") == 0 ||
           refuse("--method", "needs cells, rules or both");
}

static bool add_rules(arguments *parsed, const char *path)
{
    if (parsed->options.rule_count == MOST_RULE_PATHS)
        return refuse(path, "too many files of rules");
    parsed->options.rules = parsed->rules;
    parsed->rules[parsed->options.rule_count++].path = path;
    return true;
}

static bool parse_count(const char *option, const char *text, int *count)
{
    char *end;
    long number = strtol(text, &end, 10);
    if (*end || number < 1 || number > INT_MAX)
        return refuse(option, "needs a whole number, such as 3");
    *count = (int)number;
    return true;
}

bool arguments_take_number(const char *option, const char *text, int least, int most, int *value)
{
    char *end, message[sizeof "needs a whole number from -2147483648 to -2147483648"];
    long number = strtol(text, &end, 10);
    if (*text && !*end && number >= least && number <= most) {
        *value = (int)number;
        return true;
    }
    (void)snprintf(message, sizeof message, "needs a whole number from %d to %d", least, most);
    return refuse(option, message);
}

bool arguments_take_shared(const char *name, const char *text, ink_options *options)
{
    char option[sizeof "--thickness"];
    (void)snprintf(option, sizeof option, "--%s", name);
    return unless_mistaken(option, option_read(name, text, options));
}

static bool add_view(arguments *parsed, ink_side side, const char *path)
{
    if (parsed->views[side].path)
        return refuse(path, "another file has been given for this view");
    parsed->views[side].path = path;
    return parsed->has_views = true;
}

/* The name stays in the argument, which is cut at its equals sign. */
static bool add_setting(arguments *parsed, char *text)
{
    size_t name_length;
    double value;
    const char *mistake = option_read_setting(text, &name_length, &value);
    if (mistake) {
        char message[MESSAGE_SIZE];
        (void)snprintf(message, sizeof message, "--set %s", mistake);
        return refuse(text, message);
    }
    if (parsed->setting_count == MOST_SETTINGS)
        return refuse(text, "too many settings");
    text[name_length] = '\0';
    parsed->settings[parsed->setting_count++] = (ink_setting){text, value};
    return true;
}

/* The texts stay in the argument. It is cut at its middle equals sign, since both may hold some, as in "t=3=t=8". */
static bool add_rereading(arguments *parsed, char *text)
{
    int signs = 0;
    for (const char *at = text; *at; at++)
        signs += *at == '=';
    char *equals = strchr(text, '=');
    for (int i = 1; equals && i < (signs + 1) / 2; i++)
        equals = strchr(equals + 1, '=');
    if (!equals || equals == text)
        return refuse(text, "--read needs the text that was read and what it should be, such as 16=76");
    if (parsed->options.rereading_count == MOST_SETTINGS)
        return refuse(text, "too many texts to read otherwise");
    *equals = '\0';
    char *mark = strrchr(text, '#'), *end = NULL;
    long which = mark && mark > text && mark[-1] != ' ' ? strtol(mark + 1, &end, 10) : 0;
    bool is_numbered = which > 0 && which <= MOST_SETTINGS && !*end;
    if (is_numbered)
        *mark = '\0';
    parsed->options.rereadings = parsed->rereadings;
    parsed->rereadings[parsed->options.rereading_count++] =
        (ink_rereading){text, equals + 1, is_numbered ? (int)which : 0};
    return true;
}

static bool add_output(arguments *parsed, const char *path)
{
    if (parsed->command == COMMAND_ASK)
        return refuse(path, "ask prints its answer, and writes no file");
    if (parsed->command == COMMAND_EXPLAIN && !(strchr(path, '.') && ink_explanation_format_is_known(path)))
        return refuse(path, "an explanation's name must end in .svg or .txt");
    if (parsed->command == COMMAND_CONVERT && !(strchr(path, '.') && ink_format_is_known(path)))
        return refuse(path, "unknown output format; end the name in .step, .stl, .glb, .scad, .FCMacro, .json, .svg, "
                            ".dxf, .pdf or .png");
    if (parsed->options.trace && ink_format_needs_solid(path))
        return refuse(
            path, "a trace has no solid; end the name in .dxf, .svg, .pdf, .json or .png, or leave out the word trace");
    if (parsed->output_count == MOST_OUTPUTS)
        return refuse(path, "too many outputs");
    parsed->outputs[parsed->output_count++] = path;
    return true;
}

static bool take_option(int option, const char *word, arguments *parsed)
{
    if (option >= MAX_MEGABYTES)
        return limit_option_take(option, optarg, &parsed->options.limits);
    if (option >= VIEW)
        return add_view(parsed, (ink_side)(option - VIEW), optarg);
    switch (option) {
    case 'o':
        return add_output(parsed, optarg);
    case TREE:
        return parsed->tree = true;
    case SET:
        return add_setting(parsed, optarg);
    case ROUND:
        return unless_mistaken("--round", option_read_size(optarg, &parsed->round_to));
    case ALL:
        return parsed->options.all = true;
    case SOLUTIONS:
        return parse_count("--solutions", optarg, &parsed->options.solutions);
    case PAGE:
        return parse_count("--page", optarg, &parsed->options.page);
    case METHOD:
        return parse_method(optarg, &parsed->options.method);
    case RULES:
        return add_rules(parsed, optarg);
    case READ:
        return add_rereading(parsed, optarg);
    case WIREFRAME:
        parsed->wireframe = optarg;
        return (strchr(optarg, '.') && ink_wireframe_format_is_known(optarg)) ||
               refuse(optarg, "a wireframe's name must end in .dxf or .obj");
    case FORCE:
        return parsed->force = true;
    case 'q':
        return parsed->quiet = true;
    case DEBUG:
        parsed->debug_folder = optarg;
        return true;
    case ':':
        return refuse(word, "needs a value");
    default:
        return refuse(word, "unknown option; try --help");
    }
}

static command_kind command_named(const char *word)
{
    return strcmp(word, "explain") == 0 ? COMMAND_EXPLAIN : strcmp(word, "ask") == 0 ? COMMAND_ASK : COMMAND_CONVERT;
}

/* An expression is the last of the words that are no options, and is taken off `count`. */
static bool take_question(int *count, char **words, arguments *parsed)
{
    if (parsed->tree || parsed->setting_count || parsed->round_to > 0 || parsed->wireframe)
        return refuse(words[0], "takes no --tree, --set, --round or --wireframe");
    if (parsed->command != COMMAND_ASK)
        return true;
    int wanted = parsed->has_views ? 1 : 2;
    if (*count - optind < wanted || *count - optind > 2)
        return refuse(words[0], "needs a drawing and one expression, in quotes; try --help");
    parsed->expression = words[--*count];
    return true;
}

bool arguments_parse(int count, char **words, arguments *parsed, int *exit_code)
{
    *parsed = (arguments){.options = ink_defaults()};
    *exit_code = EXIT_ERROR;
    parsed->command = count > 1 ? command_named(words[1]) : COMMAND_CONVERT;
    parsed->options.trace = count > 1 && strcmp(words[1], "trace") == 0;
    if (parsed->command != COMMAND_CONVERT || parsed->options.trace) {
        count--;
        words++;
    }
    for (int option, index = 0; (option = getopt_long(count, words, ":o:qh", OPTIONS, &index)) != -1;) {
        if (option == 'h' || option == VERSION) {
            (void)fputs(option == 'h' ? HELP : "inksolid " INK_VERSION "\n", stdout);
            *exit_code = EXIT_MATCHED;
            return false;
        }
        char short_form[] = {'-', (char)optopt, '\0'};
        const char *word = option == '?' && optopt > 0 && optopt < SHARED ? short_form : words[optind - 1];
        if (option == SHARED ? !arguments_take_shared(OPTIONS[index].name, optarg, &parsed->options)
                             : !take_option(option, word, parsed))
            return false;
    }
    if ((parsed->command != COMMAND_CONVERT || parsed->options.trace) && !take_question(&count, words, parsed))
        return false;
    if (optind == count && !parsed->has_views)
        return refuse(NULL, "no drawing was named; try --help");
    if (optind + 1 < count)
        return refuse(words[optind + 1], "only one drawing can be converted at a time; name outputs with -o");
    parsed->drawing = words[optind];
    if (parsed->has_views && parsed->drawing && !add_view(parsed, INK_FRONT, parsed->drawing))
        return false;
    for (int side = 0; !parsed->drawing; side++)
        parsed->drawing = parsed->views[side].path;
    return true;
}
