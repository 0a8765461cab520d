/* The words of callouts and notes in English, German, French, Spanish, Italian and Chinese, as phrases for
 * words_start() and words_find(). */
#ifndef VISION_ANNOTATIONS_VOCABULARY_H
#define VISION_ANNOTATIONS_VOCABULARY_H

#define DEPTH_WORDS                                                                                             \
    "↧|▽|▼|⤓|DEEP|DEPTH|DP|TIEF|TIEFE|PROF|PROFONDEUR|PROFUNDIDAD|PROFUNDO|PROFONDITA|PROFONDO|PROFONDI|深度|深"
#define THROUGH_WORDS                                                                                          \
    "THRU ALL|THROUGH ALL|THRU|THROUGH|THRO|DURCH ALLES|DURCH|DURCHGEHEND|DURCHGANG|DURCHGANGSBOHRUNG|"        \
    "DURCHGANGSLOCH|DEBOUCHANT|DEBOUCHANTS|TRAVERSANT|TRAVERSANTS|A TRAVERS TOUT|A TRAVERS|PASANTE|PASANTES|" \
    "POR TODO|PASSANTE|PASSANTI|完全贯穿|贯穿|贯通|通孔|通"
#define COUNTERBORE_WORDS                                                                                      \
    "⌴|⊔|CBORE|C'BORE|C BORE|C/BORE|COUNTERBORE|COUNTERBORED|SPOTFACE|SPOT FACE|SF|S'FACE|FLACHSENKUNG|"       \
    "PLANSENKUNG|ZYLINDERSENKUNG|ANSENKUNG|LAMAGE|LAME|LAMES|CAJEADO|ABOCARDADO|REFRENTADO|LAMATURA|" \
    "LAMATO|沉孔|沉头孔|沉头|锪平"
#define COUNTERSINK_WORDS                                                                                     \
    "⌵|∨|CSK|CSINK|C'SINK|C SINK|C/SINK|C'SK|COUNTERSINK|COUNTERSUNK|KEGELSENKUNG|SENKUNG|GESENKT|FRAISURE|" \
    "FRAISE|FRAISES|AVELLANADO|AVELLANADOS|SVASATURA|SVASATO|SVASATI|锥形沉孔|锥孔|埋头孔|埋头"
#define FAR_SIDE_WORDS                                                                                       \
    "FAR SIDE|FARSIDE|OTHER SIDE|OPPOSITE SIDE|RUCKSEITE|RUCKSEITIG|GEGENSEITE|COTE OPPOSE|FACE ARRIERE|" \
    "LADO OPUESTO|LADO LEJANO|CARA POSTERIOR|LATO OPPOSTO|LATO LONTANO|背面|反面|远端"
#define BOTH_SIDES_WORDS                                                                                      \
    "BOTH SIDES|BOTH ENDS|EACH SIDE|EACH END|BEIDSEITIG|DES DEUX COTES|DEUX COTES|AMBOS LADOS|AMBAS CARAS|" \
    "ENTRAMBI I LATI|AMBO I LATI|两面|两端|两侧"
#define PLACES_WORDS \
    "HOLES|PLACES|PLCS|PLS|PL|OFF|BOHRUNGEN|LOCHER|TROUS|AGUJEROS|TALADROS|ORIFICIOS|FORI|个|处"
#define PITCH_CIRCLE_WORDS "PCD|P C D|BC|B C|BCD|BOLT CIRCLE|PITCH CIRCLE|LK|TK|LOCHKREIS|TEILKREIS|分度圆"
#define LEAST_WORDS "MIN|MINIMUM|MINI|MINIMO|MIND|最小"

#endif
