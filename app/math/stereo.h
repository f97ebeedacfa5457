// Two eyes in place of one.
#pragma once

#include <array>

#include "viewport.h"

namespace frusta {

struct StereoRig {
    double separation = 0;
    // The distance at which the two pictures agree. It may be infinite.
    double convergence = 1;
    // Turn the eyes inwards, and leave their windows alone.
    bool toeIn = false;
};

// Left, then right. Each eye moves ∓s/2 along u, keeps its direction, and has l and r shifted by
// ±(s/2)·n/C. That shift is a shear before P, so it suits any P.
std::array<Camera, 2> stereoPair(const Camera& camera, const StereoRig& rig);

// The right eye's pixel less the left eye's. Empty when the point is behind either.
std::optional<Vec2> parallaxOf(const std::array<Camera, 2>& pair, const Vec3& world);

// Where the camera's four corner rays are at a distance, in order round the picture. Empty when a
// matrix is singular or they do not get there.
std::vector<Vec3> pictureCornersAt(const Camera& camera, double distance);

// The greatest vertical parallax, in pixels, over the picture at a distance. It lies in a corner.
double worstVerticalParallax(const Camera& camera, const StereoRig& rig, double distance);

}  // namespace frusta
