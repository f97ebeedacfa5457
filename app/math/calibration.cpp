#include "calibration.h"

#include <glm/gtc/quaternion.hpp>

#include <cmath>

namespace frusta {

Lens lensFromIntrinsics(const Intrinsics& k, Size image, double nearDistance, double farDistance) {
    return {LensKind::Perspective,
            -(k.cx + 0.5) * nearDistance / k.fx,
            (image.x - 0.5 - k.cx) * nearDistance / k.fx,
            -(image.y - 0.5 - k.cy) * nearDistance / k.fy,
            (k.cy + 0.5) * nearDistance / k.fy,
            nearDistance,
            farDistance,
            k.skew / k.fx};
}

Intrinsics intrinsicsOf(const Lens& lens, Size image) {
    const double width = lens.right - lens.left, height = lens.top - lens.bottom;
    const double fx = image.x * lens.nearDistance / width;
    return {fx, image.y * lens.nearDistance / height, -lens.left / width * image.x - 0.5,
            lens.top / height * image.y - 0.5, lens.skew * fx};
}

Pose poseFromExtrinsics(const Extrinsics& extrinsics) {
    const Mat3 worldFromCamera = glm::inverse(extrinsics.rotation);
    const Vec3 eye = -(worldFromCamera * extrinsics.translation) + 0.0;
    return {eye, eye + worldFromCamera[2], -worldFromCamera[1] + 0.0};
}

Extrinsics extrinsicsOf(const Pose& pose) {
    const Basis basis = basisOf(pose);
    const Mat3 matrix = glm::transpose(Mat3(basis.u, -basis.v, -basis.n));
    return {matrix + 0.0, -(matrix * pose.eye) + 0.0};
}

Mat3 rotationFromVector(const Vec3& vector) {
    if (vector == Vec3(0)) return Mat3(1);
    return {rotation(toDegrees(lengthOf(vector)), vector)};
}

Vec3 rotationVectorOf(const Mat3& matrix) {
    glm::dquat turn = glm::quat_cast(matrix);
    if (turn.w < 0) turn = -turn;
    const Vec3 axis(turn.x, turn.y, turn.z);
    if (axis == Vec3(0)) return axis;
    return unit(axis) * (2 * std::atan2(lengthOf(axis), turn.w));
}

}  // namespace frusta
