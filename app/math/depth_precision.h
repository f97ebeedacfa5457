// How finely a depth buffer tells distances apart.
#pragma once

#include <vector>

#include "projection.h"

namespace frusta {

enum class DepthFormat { D16, D24, D32f };

// All that precision depends on. Of the lens, only its kind, near and far count.
struct DepthSetup {
    Lens lens;
    Convention convention;
    DepthFormat format = DepthFormat::D24;
    Vec2 range{0, 1};

    bool operator==(const DepthSetup&) const = default;
};

// The step from a float32 of this size to the next.
double float32Ulp(double value);

double windowDepthAt(const DepthSetup& setup, double distance);
double distanceAtDepth(const DepthSetup& setup, double windowDepth);

// The change of distance that moves the stored depth by one step: step / |∂depth/∂d|. The step is
// the coarser of the format's (1/(2ᴺ − 1), or one ulp for d32f) and one float32 ulp of z_ndc.
double resolutionAt(const DepthSetup& setup, double distance);

// Half of the depth range is spent nearer than this: 2nf/(n + f) in perspective.
double halfOfValuesWithin(const DepthSetup& setup);

// The window depths of a miniature of the buffer, with few enough values to draw: 16 steps of
// fixed point, or a float with 8 steps to each power of two.
std::vector<double> miniatureValues(const DepthSetup& setup);

// The stretches between near and far where the resolution is coarser than the gap, nearest first.
// A float's step grows in jumps, so there may be several.
std::vector<Vec2> unsafeStretches(const DepthSetup& setup, double gap);

// Where the first unsafe stretch begins, or far when there is none.
double safeUntil(const DepthSetup& setup, double gap);

// The smallest near, past `beyond`, that resolves the gap at this distance. Empty when none does.
std::optional<double> nearNeeded(const DepthSetup& setup, double gap, double distance,
                                 double beyond = -infinity);

}  // namespace frusta
