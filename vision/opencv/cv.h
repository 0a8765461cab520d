/* The shim over OpenCV: from pictures to resized, warped or filtered ones, and to their connected components. Pictures
 * are 8-bit, one channel, with packed rows, and the caller owns them. Each call returns false if OpenCV fails, which
 * for valid arguments means that it ran out of memory. */
#ifndef VISION_OPENCV_CV_H
#define VISION_OPENCV_CV_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    int width, height;
    uint8_t *pixels;
} cv_picture;

typedef enum { CV_FILTER_DILATE, CV_FILTER_CLOSE, CV_FILTER_MEDIAN, CV_FILTER_BLUR } cv_filter_kind;

/* A hint that the calls below will follow, for a build that loads OpenCV late. */
void cv_expect(void);
/* For the whole process, so the library leaves it alone. */
void cv_use_one_thread(void);

/* Averages when shrinking; when enlarging, interpolates cubically if `sharp`, and otherwise linearly. */
bool cv_resize(cv_picture source, cv_picture target, bool sharp);
/* `map` is nine numbers, row by row, that take a target pixel's index to the source's. Edges are repeated. */
bool cv_warp(cv_picture source, cv_picture target, const double *map);
/* `radius` is half the square window's side, or for a blur the Gaussian's deviation. */
bool cv_filter(cv_picture source, cv_picture target, cv_filter_kind kind, double radius);
/* target = 255 * (1 - picture / paper), or 0 where the picture is the lighter. The paper may be a smaller copy. */
bool cv_darkness(cv_picture picture, cv_picture paper, cv_picture target);
/* Numbers the 8-connected blobs from 1, leaving 0 for the background. `count` includes the background. */
bool cv_label(cv_picture mask, int32_t *labels, int *count);

#ifdef __cplusplus
}
#endif
#endif
