#include "vision/opencv/cv.h"

#include <opencv2/core.hpp>
#include <opencv2/imgproc.hpp>

namespace
{

cv::Mat wrap(cv_picture picture)
{
    return {picture.height, picture.width, CV_8UC1, picture.pixels};
}

template <typename Work> bool guarded(Work work) noexcept
{
    try {
        work();
        return true;
    } catch (...) {
        return false;
    }
}

} // namespace

void cv_expect()
{
}

void cv_use_one_thread()
{
    guarded([] {
        cv::setNumThreads(0);
        cv::getNumberOfCPUs();
        return cv::getNumThreads(); // its first call asks the loader for a library, and would wait for the kernel's
                                    // turn
    });
}

bool cv_resize(cv_picture source, cv_picture target, bool sharp)
{
    int enlarging = sharp ? cv::INTER_CUBIC : cv::INTER_LINEAR;
    int method = target.width < source.width ? cv::INTER_AREA : enlarging;
    return guarded([&] { cv::resize(wrap(source), wrap(target), {target.width, target.height}, 0, 0, method); });
}

bool cv_warp(cv_picture source, cv_picture target, const double *map)
{
    return guarded([&] {
        cv::warpPerspective(wrap(source), wrap(target), cv::Matx33d(map), {target.width, target.height},
                            cv::INTER_LINEAR | cv::WARP_INVERSE_MAP, cv::BORDER_REPLICATE);
    });
}

bool cv_filter(cv_picture source, cv_picture target, cv_filter_kind kind, double radius)
{
    return guarded([&] {
        int side = 2 * cvRound(radius) + 1;
        if (kind == CV_FILTER_BLUR)
            cv::GaussianBlur(wrap(source), wrap(target), {0, 0}, radius);
        else if (kind == CV_FILTER_MEDIAN)
            cv::medianBlur(wrap(source), wrap(target), side);
        else
            cv::morphologyEx(wrap(source), wrap(target), kind == CV_FILTER_CLOSE ? cv::MORPH_CLOSE : cv::MORPH_DILATE,
                             cv::getStructuringElement(cv::MORPH_RECT, {side, side}));
    });
}

bool cv_darkness(cv_picture picture, cv_picture paper, cv_picture target)
{
    return guarded([&] {
        cv::resize(wrap(paper), wrap(target), {target.width, target.height}, 0, 0, cv::INTER_LINEAR);
        cv::Mat lack;
        for (int y = 0; y < target.height; y++) {
            cv::Mat row = wrap(target).row(y);
            cv::subtract(row, wrap(picture).row(y), lack);
            cv::divide(lack, row, row, 255);
        }
    });
}

bool cv_label(cv_picture mask, int32_t *labels, int *count)
{
    return guarded([&] {
        cv::Mat numbered(mask.height, mask.width, CV_32SC1, labels);
        *count = cv::connectedComponents(wrap(mask), numbered, 8, CV_32S, cv::CCL_WU);
    });
}
