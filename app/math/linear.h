// Vectors and matrices in double precision. Matrices act on column vectors.
#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>
#include <glm/matrix.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <limits>
#include <optional>

namespace frusta {

using Vec2 = glm::dvec2;
using Vec3 = glm::dvec3;
using Vec4 = glm::dvec4;
using Mat3 = glm::dmat3;
using Mat4 = glm::dmat4;
using Size = glm::ivec2;

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double pi = 3.141592653589793;

constexpr double toRadians(double degrees) {
    return degrees * pi / 180;
}
constexpr double toDegrees(double radians) {
    return radians * 180 / pi;
}

// These work in extended precision, so that tan 45° is 1 and cos 90° is 0 exactly.
double sinDegrees(double degrees);
double cosDegrees(double degrees);
double tanDegrees(double degrees);
double atanDegrees(double tangent);

// GLM stores columns; these let a matrix be written and read as it is printed.
Mat4 fromRows(const Vec4& first, const Vec4& second, const Vec4& third, const Vec4& fourth);
Vec4 rowOf(const Mat4& matrix, int row);
void setRow(Mat4& matrix, int row, const Vec4& values);

// The size of each entry.
Mat4 absolute(const Mat4& matrix);

Mat4 translation(const Vec3& offset);
Mat4 scaling(const Vec3& factors);
// Counter-clockwise about a non-zero axis, as glRotate.
Mat4 rotation(double degrees, const Vec3& axis);

// Empty when the matrix is singular to working precision, whatever the scale of its rows.
std::optional<Mat4> inverseOf(const Mat4& matrix);

// The matrix times (point, 1), divided by w.
Vec3 transformPoint(const Mat4& matrix, const Vec3& point);
Vec3 transformDirection(const Mat4& matrix, const Vec3& direction);

// Unlike glm's, these do not overflow or underflow on very long or very short vectors.
double lengthOf(const Vec3& vector);
Vec3 unit(const Vec3& vector);

bool isFinite(const Vec3& vector);
bool isFinite(const Vec4& vector);
bool isFinite(const Mat4& matrix);

}  // namespace frusta
