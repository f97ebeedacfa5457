// Lens distortion. No matrix can draw it, so it is only measured, to say what is lost.
#pragma once

#include <functional>
#include <vector>

#include "math/calibration.h"

namespace frusta {

// From where a pinhole puts a point, (x/z, y/z), to where the lens does. Empty means none.
using Distortion = std::function<Vec2(const Vec2&)>;

// OpenCV's k1, k2, p1, p2, k3, k4, k5, k6, s1, s2, s3, s4, τx, τy, or the first few.
Distortion openCvDistortion(std::vector<double> coefficients);
// r·(1 + k1·r² + k2·r⁴ + …), with OpenCV's tangential p1, p2 and its thin prism s1 … s4.
Distortion polynomialDistortion(std::vector<double> radial, const Vec2& tangential = Vec2(0),
                                const Vec4& prism = Vec4(0));
// The angle from the axis takes the place of its tangent, and `then` distorts that.
Distortion fisheyeDistortion(Distortion then);
// Devernay and Faugeras's model, with the field of view ω.
Distortion fovDistortion(double omega);
// Fitzgibbon's: undistorted = distorted / (1 + k·r²).
Distortion divisionDistortion(double k);
// The enhanced unified model.
Distortion unifiedDistortion(double alpha, double beta);

// How far, in pixels, the lens moves any point that the pinhole puts within the image.
double greatestError(const Distortion& distortion, const Intrinsics& k, Size image);

}  // namespace frusta
