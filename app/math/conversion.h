// Matrices that no lens or pose makes, from one convention into another.
#pragma once

#include "convention.h"
#include "linear.h"

namespace frusta {

// The same frustum: z_ndc is mapped so that near and far land where `to` wants them.
Mat4 convertedProjection(const Mat4& clipFromEye, const Convention& from, const Convention& to);

// The same eye, direction and up. A change of hand negates u and n.
Mat4 convertedView(const Mat4& eyeFromWorld, const Convention& from, const Convention& to);

}  // namespace frusta
