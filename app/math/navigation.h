// Moving a pose as a mouse does. No window is needed, so all of it can be tested.
#pragma once

#include "view.h"

namespace frusta {

// Turns the eye about the target: `around` degrees about up, and `over` degrees towards it.
// It stops short of the poles, where a pose has no basis.
Pose orbited(const Pose& pose, double around, double over);

// Moves the eye and the target together, along u and v.
Pose panned(const Pose& pose, const Vec2& offset, Handedness handed = Handedness::Right);

// Moves the eye along the view axis, to `distance` from the target.
Pose atDistance(const Pose& pose, double distance);

// The pose a share t of the way, swinging about the target and never passing through it.
Pose between(const Pose& from, const Pose& to, double t);

}  // namespace frusta
