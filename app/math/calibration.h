// OpenCV's pinhole camera as a lens and a pose, and back. Its axes are x right, y down and z
// forward, and its pixel (0, 0) is the centre of the top-left pixel.
#pragma once

#include "projection.h"
#include "view.h"

namespace frusta {

// K = [fx skew cx; 0 fy cy; 0 0 1]
struct Intrinsics {
    double fx = 1, fy = 1, cx = 0, cy = 0, skew = 0;
};

// camera = rotation·world + translation
struct Extrinsics {
    Mat3 rotation{1};
    Vec3 translation{0};
};

// l = −(cx + ½)·n/fx, r = (W − ½ − cx)·n/fx, t = (cy + ½)·n/fy, b = −(H − ½ − cy)·n/fy
Lens lensFromIntrinsics(const Intrinsics& k, Size image, double nearDistance, double farDistance);
// For a perspective lens.
Intrinsics intrinsicsOf(const Lens& lens, Size image);

// The target is one unit ahead.
Pose poseFromExtrinsics(const Extrinsics& extrinsics);
Extrinsics extrinsicsOf(const Pose& pose);

// Rodrigues' vector: the axis, as long as the angle in radians.
Mat3 rotationFromVector(const Vec3& vector);
Vec3 rotationVectorOf(const Mat3& matrix);

}  // namespace frusta
