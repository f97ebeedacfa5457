// Which of the planar projections a matrix is.
#pragma once

#include "linear.h"

namespace frusta {

enum class ProjectionClass {
    Front,
    Side,
    Plan,
    Isometric,
    Dimetric,
    Trimetric,
    Cavalier,
    Cabinet,
    // With any other scale.
    Oblique,
    OnePoint,
    TwoPoint,
    ThreePoint,
    // The whole world lands on a line or a point.
    Degenerate,
};

// The columns of `upright` are the world's right, up and front. A view from behind is a front
// view, and one from below a plan.
ProjectionClass classify(const Mat4& clipFromWorld, const Mat3& upright = Mat3(1));

// Whether lines along a direction meet in the picture.
bool converges(const Mat4& clipFromWorld, const Vec3& direction);

// How long a short step along x, y and z from a point looks, over a step across the view plane.
// A parallel projection gives the same everywhere. Empty where there is no picture.
std::optional<Vec3> foreshortening(const Mat4& clipFromWorld, const Vec3& at);

}  // namespace frusta
