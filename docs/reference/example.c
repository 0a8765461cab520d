/* cc example.c $(pkg-config --cflags --libs inksolid) && ./a.out sketch.jpg part.step */
#include <inksolid.h>
#include <stdio.h>

int main(int count, char **words)
{
    if (count != 3) {
        puts("usage: example DRAWING OUTPUT");
        return 2;
    }
    ink_options options = ink_defaults();
    options.width = 80;
    ink_result *result = ink_convert_file(words[1], &options);
    ink_status saved = ink_result_save(result, words[2], true);
    puts(saved == INK_OK ? ink_result_summary(result) : ink_result_message(result));
    for (int i = 0; i < ink_result_doubt_count(result); i++)
        printf("Doubt: %s\n", ink_result_doubt(result, i));
    ink_result_free(result);
    return saved != INK_OK;
}
