#include "src/batch/archive.h"

bool archive_next(const archive *all, archive_cursor *cursor, row *drawing)
{
    if (cursor->page && cursor->page >= cursor->pages)
        *cursor = (archive_cursor){.file = cursor->file + 1};
    if (cursor->file >= all->files.count)
        return false;
    const input_file *file = &all->files.at[cursor->file];
    cursor->page++;
    if (file->is_open || !journals_find(&all->book, file->name, cursor->page, drawing))
        *drawing = row_pending(file->name, cursor->page, cursor->page == 1 ? 1 : cursor->pages);
    if (cursor->page == 1)
        cursor->pages = drawing->pages;
    return true;
}

void archive_count(const archive *all, size_t counts[ROW_STATUSES])
{
    for (int status = 0; status < ROW_STATUSES; status++)
        counts[status] = 0;
    row drawing;
    for (archive_cursor cursor = {0}; archive_next(all, &cursor, &drawing); row_release(&drawing))
        counts[drawing.status]++;
}
