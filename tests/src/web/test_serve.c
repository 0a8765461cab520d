/* The server, as curl sees it on loopback. */
#include <string.h>

#include "tests/support/harness.h"
#include "tests/support/saved.h"
#include "tests/support/shell.h"
#include "tests/support/sketch.h"

/* `ask` prints the status, and leaves the answer in the files `head` and `body`. `await` repeats a command until it
 * succeeds. $LINK is the printed address, and $URL the same without its path. */
static const char PRELUDE[] =
    "ask() { curl -s --noproxy '*' -m 100 -D head -o body -w '%{http_code} ' \"$@\"; }; "
    "post() { file=$1; query=$2; shift 2; ask --data-binary \"@$file\" \"$@\" \"$URL/api/convert?$query\"; }; "
    "await() { n=0; until eval \"$1\"; do n=$((n + 1)); [ $n -lt 2000 ] || return 1; sleep 0.03; done; }; "
    "has() { grep -aqi -- \"$2\" \"$1\" || { echo \"[no $2 in $1]\"; head -c 200 \"$1\"; }; }; "
    "await 'grep -qs Ctrl-C log'; LINK=$(sed -n 's/^Serving //p' log); URL=${LINK%/*}; "
    "cp \"$IMAGES/../" SAVED_PLATE "\" plate.json; echo hang >hang; echo crash >crash";

/* Runs the script against a server that Ctrl-C must then stop cleanly, and compares what it prints. */
static void check_session(arena *memory, const char *folder, const char *server, const char *script, const char *wanted)
{
    outcome seen = run_in(
        memory, folder,
        arena_printf(memory, "{ %s --port 0 >log & } && SERVER=$! && { %s; %s; kill -INT $SERVER; wait $SERVER; }",
                     server, PRELUDE, script));
    CHECK_THAT(strcmp(seen.output, wanted) == 0, "printed: %s", seen.output);
    CHECK_THAT(seen.code == 0 && !*seen.errors, "exit %d: %s", seen.code, seen.errors);
}

TEST(serve_answers_with_the_file_its_doubts_or_the_reason)
{
    const char *folder = scratch_folder(memory);
    solid part = part_bracket(memory);
    canvas page = sketch(memory, &part, (sketch_style){.view = view_from(32, 27), .kind = DRAWN_VISIBLE});
    page_line(page, 560, 520, 700, 500);
    put_file(memory, folder, "doubt.png", page_as_png(memory, page));
    put_file(memory, folder, "blank.png", page_as_png(memory, blank_page(memory)));
    check_session(memory, folder, "inksolid serve",
                  "post plate.json format=step; has body ISO-10303-21; has head 'Inksolid-Status: ok'; "
                  "post plate.json 'format=scad&set=blank_width=123'; has body 'blank_width = 123'; "
                  "post doubt.png 'format=stl&width=80'; has head 'Inksolid-Doubts: the line'; has head 'Size: 80 '; "
                  "post blank.png format=svg; has head 'Inksolid-Status: no_solid'; "
                  "post blank.png format=step; has body '\"reason\": \"the page is blank'; "
                  "post hang format=step; has body '\"error\": \"unreadable\"'; has head application/json; "
                  "post /dev/null format=step; has body empty; "
                  "post plate.json format=doc; has body 'format needs'; "
                  "post plate.json '%ff%0d%0a=1'; has body 'is no option'; "
                  "post plate.json set=nothing=1; has body nothing; "
                  "post plate.json result=2; ask -F a=@hang $URL/api/convert; has body data-binary; "
                  "ask $URL/api/convert; has head 'Allow: POST'; ask --path-as-is $URL/../log",
                  "200 200 200 200 422 400 400 400 400 400 400 400 405 404 ");
    CHECK(strcmp(names_in(memory, folder), "blank.png body crash doubt.png hang head log plate.json ") == 0);
}

TEST(serve_refuses_a_large_file_however_it_is_sent)
{
    check_session(memory, scratch_folder(memory), "inksolid serve --max-upload 1",
                  "head -c 1048577 /dev/zero >large; head -c 1048576 /dev/zero >fits; "
                  "post large '' -H 'Expect: 100-continue'; has body 'limit of 1 MB'; post large '' -H Expect:; "
                  "post large '' -H 'Transfer-Encoding: chunked'; post fits ''",
                  "413 413 413 400 ");
}

/* The first body never comes. The second is sent whole before the answer is read, as a browser does. */
TEST(serve_refuses_a_large_file_from_its_stated_length)
{
    check_session(memory, scratch_folder(memory), "inksolid serve --max-upload 1",
                  "post hang '' -H Expect: -H 'Content-Length: 9000000000'; has body 'limit of 1 MB'; "
                  "python3 -c \"import http.client; link = http.client.HTTPConnection('${URL#*//}'); "
                  "link.request('POST', '/api/convert', bytes(50000000)); print(link.getresponse().status, end=' ')\"; "
                  "post plate.json ''",
                  "413 413 200 ");
}

TEST(serve_reads_lengths_as_the_command_line_does)
{
    check_session(memory, scratch_folder(memory), "inksolid serve",
                  "post plate.json 'format=scad&set=blank_width=5in&round=1/8%22'; has body 'blank_width = 127'; "
                  "echo '<svg><path d=\"M0 0h72v144h-72z\" fill=\"none\" stroke=\"red\"/></svg>' | gzip >a; "
                  "post a 'units=pt&thickness=1/4in'; has head 'Size: 25.4 6.35 50.8'; "
                  "post a width=3yd; has body 'width needs a positive length'; "
                  "ask $URL/api/length?text=5%27-3+1/2%22; has body '{\"millimetres\": 1612.9}'; "
                  "ask $URL/api/length?text=x; has body 'type a length'; ask $URL/api/length",
                  "200 200 400 200 400 400 ");
}

TEST(serve_refuses_foreign_hosts_and_origins)
{
    check_session(memory, scratch_folder(memory), "inksolid serve",
                  "has log 'http://127.0.0.1:'; ask $URL/; has head \"Content-Security-Policy: default-src 'none'\"; "
                  "ask $URL/three.min.js; has body WebGLRenderer; ask -H 'Host: localhost:9' $URL/; "
                  "post plate.json '' -H \"Origin: $URL\"; ask -H 'Host: other.test' $URL/; "
                  "ask -H 'Host: 127.0.0.1.other.test' $URL/; post plate.json '' -H 'Origin: http://other.test'; "
                  "post plate.json '' -H 'Origin: null'; post plate.json '' -H 'Origin: http://127.0.0.1:1'",
                  "200 200 200 200 403 403 403 403 403 ");
}

TEST(serve_on_a_network_needs_its_token)
{
    check_session(memory, scratch_folder(memory), "inksolid serve --lan=127.0.0.1",
                  "TOKEN=${LINK#*=}; printf '%s ' ${#TOKEN}; has log '\xe2\x96\x88\xe2\x96\x80\xe2\x96\x80'; "
                  "ask $URL/; ask $URL/app.js; post plate.json ''; post plate.json token=; "
                  "post plate.json token=${TOKEN%?}x; ask -c jar $LINK; has head HttpOnly; post plate.json '' -b jar; "
                  "post plate.json '' -H \"Authorization: Bearer $TOKEN\"; ask -H 'Host: other.test' $LINK",
                  "32 401 401 401 401 401 200 200 200 403 ");
}

TEST(serve_loses_one_request_to_a_crash_or_a_hang)
{
    check_session(memory, scratch_folder(memory), "run-tests --serve --jobs 1 --timeout 1",
                  "post crash ''; has body crashed; post hang ''; has body 'time limit'; "
                  "await '[ \"$(post plate.json format=svg)\" = \"200 \" ]' && printf well",
                  "500 504 well");
}

TEST(serve_is_busy_until_an_abandoned_request_is_dropped)
{
    check_session(memory, scratch_folder(memory), "run-tests --serve --jobs 1 --queue 0 --timeout 1000",
                  "hold() { curl -s --noproxy '*' -o held --data-binary @hang $URL/api/convert & HOLDER=$!; "
                  "await '[ -e hanging ]'; rm hanging; }; "
                  "hold; post log ''; has head 'Retry-After: [0-9]'; has body '\"busy\"'; ask $URL/; "
                  "kill $HOLDER; await '[ \"$(post log \"\")\" = \"400 \" ]' && printf free; hold",
                  "503 200 free");
}

/* The upload stops short of its stated length. curl's own limit would give 28, and a closed connection 52 or 56. */
TEST(serve_closes_a_stalled_upload)
{
    check_session(memory, scratch_folder(memory), "inksolid serve --jobs 1 --queue 0 --idle 1",
                  "post hang '' -H 'Content-Length: 99'; [ $? != 28 ] && printf 'closed '; post hang ''",
                  "000 closed 400 ");
}

TEST(serve_explains_bad_options_and_a_taken_port)
{
    check_session(memory, scratch_folder(memory), "inksolid serve",
                  "inksolid serve --port ${URL##*:} 2>said; printf $?; has said 'in use'; "
                  "inksolid serve --port 70000 2>said; printf $?; has said 65535; "
                  "inksolid serve --lan=here 2>said; printf $?; has said IPv4",
                  "222");
}
