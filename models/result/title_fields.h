/* What a sheet's title block and general notes say, besides its number and title. */
#ifndef MODELS_RESULT_TITLE_FIELDS_H
#define MODELS_RESULT_TITLE_FIELDS_H

typedef enum {
    TITLE_REVISION,
    TITLE_SHEET,
    TITLE_MATERIAL,
    TITLE_FINISH,
    TITLE_SCALE,
    TITLE_UNITS,
    TITLE_PROJECTION,
    TITLE_TOLERANCE,
    TITLE_DATE,
    TITLE_FIELDS
} title_field;

/* Valid UTF-8 that may hold any character; NULL if it is not stated. */
typedef struct {
    const char *of[TITLE_FIELDS];
} title_fields;

/* As in the JSON output. */
static inline const char *title_field_name(int field)
{
    static const char *const NAMES[TITLE_FIELDS] = {"revision", "sheet",      "material",  "finish", "scale",
                                                    "units",    "projection", "tolerance", "date"};
    return NAMES[field];
}

#endif
