// The pose, and the matrix V that it makes: eyeFromWorld.
#pragma once

#include "convention.h"
#include "linear.h"

namespace frusta {

// The arguments of gluLookAt. The default gives the identity when right-handed.
struct Pose {
    Vec3 eye{0};
    Vec3 target{0, 0, -1};
    Vec3 up{0, 1, 0};

    double distance() const { return lengthOf(target - eye); }
    Vec3 forward() const { return unit(target - eye); }
    bool operator==(const Pose&) const = default;
};

// The eye's axes in the world: u is right in the picture, v up, and n is its z axis.
struct Basis {
    Vec3 u, v, n;
};

// A pose has a basis only when neither of these holds.
bool eyeIsAtTarget(const Pose& pose);
bool upIsAlongView(const Pose& pose);

// n = (eye − target)/|…|, negated when left-handed; u = (up × n)/|up × n|; v = n × u.
Basis basisOf(const Pose& pose, Handedness handed = Handedness::Right);

// The rows are (u, −u·eye), (v, −v·eye), (n, −n·eye) and (0, 0, 0, 1).
Mat4 viewMatrix(const Pose& pose, Handedness handed = Handedness::Right);

// The pose of a rigid V, with the target `distance` ahead. Empty when V is singular.
std::optional<Pose> poseOf(const Mat4& eyeFromWorld, Handedness handed, double distance = 1);

}  // namespace frusta
