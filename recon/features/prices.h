/* What each kind of feature costs, against the fault of a line as long as the part. Where the ink cannot tell two
 * features apart, the cheaper is the likelier. */
#ifndef RECON_FEATURES_PRICES_H
#define RECON_FEATURES_PRICES_H

#define RIM_PRICE 0.008
#define TURNED_PRICE 0.01
#define BORE_PRICE 0.012    /* as its profile is drawn */
#define WRITTEN_PRICE 0.014 /* to a depth that a note gives */
#define BLANK_PRICE 0.015
#define THROUGH_PRICE 0.016
#define WALL_PRICE 0.017  /* through the first wall alone */
#define LEVEL_PRICE 0.02  /* to a level that another view shows */
#define GUESS_PRICE 0.019 /* to a depth that nothing gives, which is likelier than a level that shows nothing of it */
/* For each end of a sweep that lies within the part's box, and for each island that a pocket leaves. */
#define END_PRICE 0.002
#define ISLAND_PRICE 0.02
/* More for a region among other lines, since any stray or tangent line bounds one. */
#define REGION_PRICE 0.04
/* More for a round body, since most circles are holes. */
#define BOSS_PRICE 0.006
/* Less for a body that a diameter sign calls round. */
#define ROUND_DISCOUNT 0.012
/* What a callout's hole earns, and one that only a bare thread or a count calls for. */
#define CALLOUT_PRICE (-0.3)
#define IMPLIED_PRICE (-0.03)

#endif
