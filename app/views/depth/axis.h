// One axis of a graph: values to pixels and back, and round values to mark.
#pragma once

#include <string>
#include <vector>

#include "math/linear.h"

namespace frusta {

struct Axis {
    // The values at its two ends, the lesser first. They are positive if it is logarithmic.
    Vec2 values{0, 1};
    bool logarithmic = false;
    Vec2 pixels{0, 1};

    // 0 and 1 at the ends.
    double shareOf(double value) const;
    double valueAtShare(double share) const;
    // A value beyond an end is at that end.
    double pixelOf(double value) const;
    double valueAt(double pixel) const;
    bool holds(double value) const { return value >= values[0] && value <= values[1]; }
    // About `spacing` pixels apart, or more.
    std::vector<double> ticks(double spacing) const;
};

// 0.01, 100, and 1e-6 or 1e6 where that is shorter.
std::string tickText(double value);

}  // namespace frusta
