/* Takes a folder, and makes it the one in which Poppler looks for character maps.
 *
 * Poppler appends a font's /Encoding to that folder's path unchecked, so where the package poppler-data is installed, a
 * name with ../ in it makes it open any file. The names may be compressed or encrypted, and cannot be vetted. */
#ifndef VISION_DECODE_PDF_DATA_H
#define VISION_DECODE_PDF_DATA_H

#ifdef __cplusplus
extern "C" {
#endif

/* For the document that is opened next; "" is the usual folder. `library` is a handle on poppler-glib. It has no effect
 * while the calling program has a document of its own open. */
void pdf_set_data_folder(void *library, const char *folder);

#ifdef __cplusplus
}
#endif
#endif
