/* A drawing never makes the program open another file or an address. Each of these names a file in the test's own
 * folder and a port on which the test listens, in every way that its format has. */
#include <arpa/inet.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "tests/support/harness.h"
#include "tests/support/saved.h"
#include "tests/support/shell.h"
#include "tests/support/vector_files.h"

typedef struct {
    const char *path, *url;
    struct sockaddr_in address;
    int watcher, listener; /* each is readable once its target has been touched */
} bait;

static void close_bait(void *object)
{
    const bait *laid = object;
    close(laid->watcher);
    close(laid->listener);
}

static const bait *lay_bait(arena *memory)
{
    bait *laid = NEW(memory, bait, 1);
    const char *folder = arena_adopt(memory, realpath(scratch_folder(memory), NULL), free);
    put_file(memory, folder, "bait", file_of(memory, "<svg/>"));
    *laid = (bait){.path = arena_printf(memory, "%s/bait", folder),
                   .address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}},
                   .watcher = inotify_init(),
                   .listener = socket(AF_INET, SOCK_STREAM, 0)};
    arena_adopt(memory, laid, close_bait);
    struct sockaddr *address = (struct sockaddr *)&laid->address;
    CHECK(inotify_add_watch(laid->watcher, laid->path, IN_OPEN) >= 0);
    CHECK(!bind(laid->listener, address, sizeof laid->address) && !listen(laid->listener, 8) &&
          !getsockname(laid->listener, address, &(socklen_t){sizeof laid->address}));
    laid->url = arena_printf(memory, "http://127.0.0.1:%d/bait", ntohs(laid->address.sin_port));
    return laid;
}

static bool is_touched(int descriptor)
{
    return poll(&(struct pollfd){descriptor, POLLIN, 0}, 1, 0) > 0;
}

/* The text with the target in place of each @. */
static const char *naming(arena *memory, const char *text, const char *target)
{
    bytes out = file_of(memory, "");
    for (; *text; text++)
        bytes_add(&out, *text == '@' ? target : text, *text == '@' ? strlen(target) : 1);
    return out.data;
}

static bytes dxf_naming(arena *memory, const char *target)
{
    const char *text = "0|SECTION|2|HEADER|9|$DWGCODEPAGE|3|@|0|ENDSEC|0|SECTION|2|TABLES|0|STYLE|2|S|3|@|4|@|0|ENDSEC|"
                       "0|SECTION|2|BLOCKS|0|BLOCK|2|X|70|4|1|@|0|ENDBLK|0|ENDSEC|0|SECTION|2|ENTITIES|0|INSERT|2|X|"
                       "0|IMAGE|340|A1|0|PDFUNDERLAY|340|A2|0|TEXT|7|S|40|1|1|\xe9|0|CIRCLE|40|5|0|ENDSEC|"
                       "0|SECTION|2|OBJECTS|0|IMAGEDEF|5|A1|1|@|0|PDFDEFINITION|5|A2|1|@|0|ENDSEC|0|EOF|";
    return dxf_of_bars(memory, naming(memory, text, target));
}

static bytes svg_naming(arena *memory, const char *target)
{
    const char *text =
        "<?xml version='1.0'?><?xml-stylesheet href='@'?><!DOCTYPE svg SYSTEM '@'><svg stroke='red'>"
        "<style>&#64;import url(@); &#64;font-face { src: url(@) }</style><script href='@'/>"
        "<image href='@'/><use xlink:href='@#a'/><xi:include href='@'/><filter><feImage href='@'/></filter>"
        "<circle r='5' fill='url(@#a)' clip-path='url(@#a)'/></svg>";
    return file_of(memory, naming(memory, text, target));
}

static bytes entities_naming(arena *memory, const char *target)
{
    return file_of(
        memory,
        naming(memory, "<!DOCTYPE svg [<!ENTITY % p SYSTEM '@'>%p;<!ENTITY a SYSTEM '@'>]><svg>&a;</svg>", target));
}

static bytes iges_naming(arena *memory, const char *target)
{
    const char *name = arena_printf(memory, "%zuH%s", strlen(target), target);
    iges_entry entries[] = {{naming(memory, "416,@;", name), .form = 1},
                            {naming(memory, "406,1,@;", name), .form = 12},
                            {.parameters = "408,1,0,0,0,1;"},
                            {.parameters = "100,0,0,0,5,0,5,0;"}};
    return iges_file(memory, entries, COUNT_OF(entries));
}

/* Poppler would look for this encoding below its folder for Japanese, where the package poppler-data is installed. */
static const char *font_naming(arena *memory, const char *target)
{
    bytes font = file_of(
        memory, "<</Type/Font/Subtype/Type0/BaseFont/F/DescendantFonts[<</Subtype/CIDFontType0/BaseFont/F"
                "/CIDSystemInfo<</Registry(Adobe)/Ordering(Japan1)/Supplement 0>>>>]/Encoding/..#2F..#2F..#2F..#2F..");
    for (; *target; target++)
        bytes_printf(&font, "#%02X", (unsigned char)*target);
    bytes_printf(&font, ">>");
    return font.data;
}

static bytes pdf_naming(arena *memory, const char *target)
{
    const char *page = "<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]/Contents[4 0 R 5 0 R]/AA<</O<</S/ImportData/F(@)"
                       "/Next[<</S/Launch/F(@)>><</S/URI/URI(@)>><</S/GoToR/F(@)/D[0/Fit]>>]>>>>"
                       "/Resources<</XObject<</I 6 0 R/R 7 0 R>>/Font<</F 8 0 R>>>>"
                       "/Annots[<</Subtype/FileAttachment/Rect[0 0 9 9]/FS(@)>>]>>";
    const char *objects[] = {
        "<</Type/Pages/Kids[3 0 R]/Count 1>>",
        page,
        pdf_text_stream(memory, "", "9 9 50 50 re S /I Do /R Do BT /F 9 Tf <0041> Tj ET"),
        pdf_text_stream(memory, "/F(@)", ""),
        pdf_text_stream(memory, "/Subtype/Image/Width 1/Height 1/ImageMask true/F<</FS/URL/F(@)>>/OPI<</2.0<</F(@)>>>>",
                        "a"),
        pdf_text_stream(memory, "/Subtype/Form/BBox[0 0 9 9]/Ref<</F(@)/Page 0>>", ""),
        font_naming(memory, target)};
    for (int i = 0; i < COUNT_OF(objects); i++)
        objects[i] = naming(memory, objects[i], target);
    return pdf_of_objects(memory, objects, COUNT_OF(objects));
}

/* A model without a tree keeps its solid as STEP text, whose product may be defined in another file. */
static bytes json_naming(arena *memory, const char *target)
{
    const char *references =
        "#90001=DOCUMENT_TYPE('geometry');#90002=DOCUMENT_FILE('@','',$,#90001,'',$);"
        "#90003=APPLIED_DOCUMENT_REFERENCE(#90002,'',(#5));"
        "#90004=EXTERNAL_SOURCE(IDENTIFIER('@'));#90005=IDENTIFICATION_ROLE('external document id and location',$);"
        "#90006=APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('@',#90005,#90004,(#90002));";
    bytes file = file_read(memory, SAVED_PLATE_WITHOUT_TREE);
    const char *step = export_of(memory, open_bytes(memory, file), "step").data, *data = strstr(step, "DATA;");
    CHECK(data);
    json_t *root = tree_of(memory, file), *solid = json_object_get(root, "solid");
    json_object_set_new(solid, "faceted", json_true());
    json_object_set_new(solid, "step",
                        json_sprintf("%.*sDATA;%s%s", (int)(data - step), step, naming(memory, references, target),
                                     data + strlen("DATA;")));
    json_object_set_new(root, "name", json_string(target));
    return file_of(memory, arena_adopt(memory, json_dumps(root, 0), free));
}

TEST(references_to_other_files_and_addresses_are_never_followed)
{
    static const struct {
        bytes (*write)(arena *, const char *);
        ink_status status;
    } DRAWINGS[] = {{dxf_naming, INK_NO_SOLID},  {svg_naming, INK_NO_SOLID}, {entities_naming, INK_BAD_INPUT},
                    {iges_naming, INK_NO_SOLID}, {pdf_naming, INK_NO_SOLID}, {json_naming, INK_OK}};
    const bait *laid = lay_bait(memory);
    for (int i = 0; i < 2 * COUNT_OF(DRAWINGS); i++) {
        ink_result *result = open_bytes(memory, DRAWINGS[i / 2].write(memory, i % 2 ? laid->url : laid->path));
        CHECK_THAT(ink_result_status(result) == DRAWINGS[i / 2].status, "%d: %s", i, ink_result_message(result));
        CHECK_THAT(!is_touched(laid->watcher) && !is_touched(laid->listener), "drawing %d was followed", i);
    }

    file_read(memory, laid->path);
    int caller = socket(AF_INET, SOCK_STREAM, 0);
    bool connected = connect(caller, (const struct sockaddr *)&laid->address, sizeof laid->address) == 0;
    close(caller);
    CHECK_THAT(connected && is_touched(laid->watcher) && poll(&(struct pollfd){laid->listener, POLLIN, 0}, 1, -1) > 0,
               "the watch does not work");
}
