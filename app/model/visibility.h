// The GL state that decides which surface shows.
#pragma once

#include "math/linear.h"

namespace frusta {

enum class Cull { None, Back, Front };
enum class Winding { CounterClockwise, Clockwise };
// In GL's order.
enum class DepthFunction { Never, Less, Equal, LessEqual, Greater, NotEqual, GreaterEqual, Always };

struct Visibility {
    Cull cull = Cull::None;
    Winding frontFace = Winding::CounterClockwise;
    bool depthTest = true;
    bool depthWrite = true;
    // Empty means whichever suits the direction of z.
    std::optional<DepthFunction> depthFunction;
    std::optional<double> clearDepth;
    Vec2 depthRange{0, 1};
    // glPolygonOffset's factor and units.
    Vec2 polygonOffset{0};
    bool depthClamp = false;

    DepthFunction functionFor(bool reversedZ) const {
        return depthFunction.value_or(reversedZ ? DepthFunction::Greater : DepthFunction::Less);
    }
    double clearDepthFor(bool reversedZ) const { return clearDepth.value_or(reversedZ ? 0 : 1); }
    bool operator==(const Visibility&) const = default;
};

}  // namespace frusta
