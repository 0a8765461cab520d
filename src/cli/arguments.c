#include "src/cli/arguments.h"

#include <getopt.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "src/cli/limit_options.h"

static const char HELP[] =
    "Usage: inksolid DRAWING [-o FILE]... [options]\n"
    "       inksolid batch FOLDER -o FOLDER    many drawings; see inksolid batch --help\n"
    "       inksolid serve    a page for phones; see inksolid serve --help\n"
    "       inksolid explain DRAWING [-o FILE.svg]    which lines make which face, and by what rule\n"
    "       inksolid ask DRAWING EXPRESSION    a query in the rule language; see docs/reference/rule-language.md\n"
    "Turns a drawing into a solid: a scan or photo of a pictorial view, or a DXF, SVG,\n"
    "PDF or IGES file of orthographic views or of a pictorial one.\n"
    "DRAWING may also be a .json file that inksolid wrote.\n"
    "\n"
    "  -o, --output FILE   write FILE; without this, NAME.step in the current folder\n"
    "                        .step .stl .glb   the solid\n"
    "                        .scad .FCMacro    the feature tree, for OpenSCAD and FreeCAD\n"
    "                        .svg .dxf         the cleaned drawing\n"
    "                        .png              the solid beside the drawing\n"
    "                        .json             everything\n"
    "      --width MM      the size along X (left to right)\n"
    "      --depth MM      the size along Y (front to back)\n"
    "      --height MM     the size along Z; with no size, a picture's longest side is 100 mm\n"
    "      --tree          print the features and parameters; without -o, write no file\n"
    "      --set NAME=MM   change a parameter; may be repeated\n"
    "      --round MM      round the parameters to multiples of MM\n"
    "      --all           convert every sketch on the page, as NAME-1, NAME-2 and so on\n"
    "      --page N        read only this page of a TIFF or PDF file\n"
    "      --crop X,Y,W,H  read only this part of the picture, in pixels from its top left\n"
    "      --units UNIT    a vector file's unit: mm, cm, m, in, ft, or a length in mm\n"
    "      --scale A:B     the scale that it was drawn to, such as 1:2\n"
    "      --angle WHICH   first or third: the angle of projection\n"
    "      --thickness MM  the drawing is one view of a flat plate\n"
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

enum { WIDTH = 256, DEPTH, HEIGHT, TREE, SET, ROUND, ALL, CROP, FORCE, DEBUG, VERSION };
/* The options for views in files of their own come last, in the order of ink_side. */
enum { UNITS = VERSION + 1, SCALE, ANGLE, THICKNESS, SOLUTIONS, WIREFRAME, PAGE, METHOD, RULES, READ, VIEW };

static const struct option OPTIONS[] = {
    {"output", required_argument, NULL, 'o'},
    {"width", required_argument, NULL, WIDTH},
    {"depth", required_argument, NULL, DEPTH},
    {"height", required_argument, NULL, HEIGHT},
    {"all", no_argument, NULL, ALL},
    {"crop", required_argument, NULL, CROP},
    {"force", no_argument, NULL, FORCE},
    {"debug", required_argument, NULL, DEBUG},
    {"quiet", no_argument, NULL, 'q'},
    {"help", no_argument, NULL, 'h'},
    {"tree", no_argument, NULL, TREE},
    {"set", required_argument, NULL, SET},
    {"round", required_argument, NULL, ROUND},
    {"version", no_argument, NULL, VERSION},
    {"units", required_argument, NULL, UNITS},
    {"scale", required_argument, NULL, SCALE},
    {"angle", required_argument, NULL, ANGLE},
    {"thickness", required_argument, NULL, THICKNESS},
    {"solutions", required_argument, NULL, SOLUTIONS},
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

static bool parse_size(const char *option, const char *text, double *size)
{
    char *end;
    *size = strtod(text, &end);
    if (end == text || (*end && strcmp(end, "mm") != 0) || !(*size > 0))
        return refuse(option, "needs a positive number of millimetres, such as 42.5");
    return true;
}

static bool parse_crop(const char *text, ink_box *crop)
{
    double *fields[] = {&crop->x, &crop->y, &crop->width, &crop->height};
    for (int i = 0; i < 4; i++) {
        char *end;
        *fields[i] = strtod(text, &end);
        if (end == text || *end != (i < 3 ? ',' : '\0') || !(*fields[i] >= (i < 2 ? 0 : 1)))
            return refuse("--crop", "needs X,Y,WIDTH,HEIGHT in pixels, such as 100,50,800,600");
        text = end + 1;
    }
    return true;
}

static bool parse_unit(const char *text, double *millimetres)
{
    static const struct {
        const char *name;
        double millimetres;
    } KNOWN[] = {{"um", 0.001},  {"mm", 1},        {"cm", 10},    {"m", 1000},       {"in", 25.4},
                 {"inch", 25.4}, {"inches", 25.4}, {"ft", 304.8}, {"pt", 25.4 / 72}, {"px", 25.4 / 96}};
    for (size_t i = 0; i < sizeof KNOWN / sizeof *KNOWN; i++)
        if (strcasecmp(text, KNOWN[i].name) == 0) {
            *millimetres = KNOWN[i].millimetres;
            return true;
        }
    char *end;
    *millimetres = strtod(text, &end);
    if ((*end && strcmp(end, "mm") != 0) || !(*millimetres > 0))
        return refuse("--units", "needs um, mm, cm, m, in, ft, pt, px, or the length of one unit in millimetres");
    return true;
}

static bool parse_scale(const char *text, double *scale)
{
    char *end;
    double drawn = strtod(text, &end), real = *end == ':' || *end == '/' ? strtod(end + 1, &end) : 1;
    if (*end || !(drawn > 0 && real > 0 && isnormal(drawn / real)))
        return refuse("--scale", "needs a drawn length and the true one, such as 1:2 for half size");
    *scale = drawn / real;
    return true;
}

static bool parse_angle(const char *text, ink_angle *angle)
{
    *angle = strcasecmp(text, "first") == 0   ? INK_FIRST_ANGLE
             : strcasecmp(text, "third") == 0 ? INK_THIRD_ANGLE
                                              : INK_ANGLE_BY_FIT;
    return *angle != INK_ANGLE_BY_FIT || refuse("--angle", "needs first or third");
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

bool arguments_take_sheet_option(const char *name, const char *text, ink_options *options)
{
    return strcmp(name, "units") == 0   ? parse_unit(text, &options->unit)
           : strcmp(name, "scale") == 0 ? parse_scale(text, &options->scale)
           : strcmp(name, "angle") == 0 ? parse_angle(text, &options->angle)
                                        : parse_size("--thickness", text, &options->thickness);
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
    char *equals = strchr(text, '='), *end = NULL;
    double value = equals ? strtod(equals + 1, &end) : NAN;
    if (!isfinite(value) || equals == text || end == equals + 1 || (*end && strcmp(end, "mm") != 0))
        return refuse(text, "--set needs a name and a number of millimetres, such as blank_width=42.5");
    if (parsed->setting_count == MOST_SETTINGS)
        return refuse(text, "too many settings");
    while (equals > text && equals[-1] == ' ')
        equals--;
    *equals = '\0';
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
        return refuse(
            path,
            "unknown output format; end the name in .step, .stl, .glb, .scad, .FCMacro, .json, .svg, .dxf or .png");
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
    case WIDTH:
        return parse_size("--width", optarg, &parsed->options.width);
    case DEPTH:
        return parse_size("--depth", optarg, &parsed->options.depth);
    case HEIGHT:
        return parse_size("--height", optarg, &parsed->options.height);
    case TREE:
        return parsed->tree = true;
    case SET:
        return add_setting(parsed, optarg);
    case ROUND:
        return parse_size("--round", optarg, &parsed->round_to);
    case ALL:
        return parsed->options.all = true;
    case CROP:
        return parse_crop(optarg, &parsed->options.crop);
    case UNITS:
        return parse_unit(optarg, &parsed->options.unit);
    case SCALE:
        return parse_scale(optarg, &parsed->options.scale);
    case ANGLE:
        return parse_angle(optarg, &parsed->options.angle);
    case THICKNESS:
        return parse_size("--thickness", optarg, &parsed->options.thickness);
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
    if (parsed->command != COMMAND_CONVERT) {
        count--;
        words++;
    }
    for (int option; (option = getopt_long(count, words, ":o:qh", OPTIONS, NULL)) != -1;) {
        if (option == 'h' || option == VERSION) {
            (void)fputs(option == 'h' ? HELP : "inksolid " INK_VERSION "\n", stdout);
            *exit_code = EXIT_MATCHED;
            return false;
        }
        char short_form[] = {'-', (char)optopt, '\0'};
        if (!take_option(option, option == '?' && optopt > 0 && optopt < WIDTH ? short_form : words[optind - 1],
                         parsed))
            return false;
    }
    if (parsed->command != COMMAND_CONVERT && !take_question(&count, words, parsed))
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
