#include "io/cameras/distortion.h"

#include <algorithm>
#include <cmath>

namespace frusta {
namespace {

bool allZero(const std::vector<double>& numbers) {
    return std::ranges::all_of(numbers, [](double number) { return number == 0; });
}

// 1 + k1·r² + k2·r⁴ + …
double series(const std::vector<double>& k, double r2) {
    double sum = 0;
    for (auto term = k.rbegin(); term != k.rend(); ++term) sum = (sum + *term) * r2;
    return 1 + sum;
}

Vec2 decentring(const Vec2& at, const Vec2& p, const Vec4& s) {
    const double r2 = glm::dot(at, at), xy = 2 * at.x * at.y;
    return {p[0] * xy + p[1] * (r2 + 2 * at.x * at.x) + (s[0] + s[1] * r2) * r2,
            p[1] * xy + p[0] * (r2 + 2 * at.y * at.y) + (s[2] + s[3] * r2) * r2};
}

// Onto a sensor that is tilted about x and then y.
Vec2 tilted(const Vec2& at, const Mat3& tilt) {
    const Vec3 ray = tilt * Vec3(at, 1), axis = tilt[2];
    return (axis.z * Vec2(ray) - Vec2(axis) * ray.z) / ray.z;
}

}  // namespace

Distortion openCvDistortion(std::vector<double> coefficients) {
    if (allZero(coefficients)) return {};
    coefficients.resize(14);
    const std::vector<double>& c = coefficients;
    const std::vector above{c[0], c[1], c[4]}, below{c[5], c[6], c[7]};
    const Vec2 p(c[2], c[3]);
    const Vec4 s(c[8], c[9], c[10], c[11]);
    const Mat3 tilt = rotationFromVector({0, -c[13], 0}) * rotationFromVector({-c[12], 0, 0});
    return [=](const Vec2& at) {
        const double r2 = glm::dot(at, at);
        return tilted(at * (series(above, r2) / series(below, r2)) + decentring(at, p, s), tilt);
    };
}

Distortion polynomialDistortion(std::vector<double> radial, const Vec2& tangential,
                                const Vec4& prism) {
    if (allZero(radial) && tangential == Vec2(0) && prism == Vec4(0)) return {};
    return [radial = std::move(radial), tangential, prism](const Vec2& at) {
        return at * series(radial, glm::dot(at, at)) + decentring(at, tangential, prism);
    };
}

Distortion fisheyeDistortion(Distortion then) {
    return [then = std::move(then)](const Vec2& at) {
        const double r = glm::length(at);
        const Vec2 angle = r > 0 ? at * (std::atan(r) / r) : at;
        return then ? then(angle) : angle;
    };
}

Distortion fovDistortion(double omega) {
    if (omega == 0) return {};
    return [omega](const Vec2& at) {
        const double r = glm::length(at);
        return r > 0 ? at * (std::atan(2 * r * std::tan(omega / 2)) / (r * omega)) : at;
    };
}

Distortion divisionDistortion(double k) {
    if (k == 0) return {};
    return [k](const Vec2& at) { return at * (2 / (1 + std::sqrt(1 - 4 * k * glm::dot(at, at)))); };
}

Distortion unifiedDistortion(double alpha, double beta) {
    if (alpha == 0) return {};
    return [=](const Vec2& at) {
        return at / (alpha * std::sqrt(beta * glm::dot(at, at) + 1) + 1 - alpha);
    };
}

double greatestError(const Distortion& distortion, const Intrinsics& k, Size image) {
    constexpr int steps = 32;
    double greatest = 0;
    for (int row = 0; row <= steps; ++row) {
        for (int column = 0; column <= steps; ++column) {
            const Vec2 pixel = Vec2(image - 1) * Vec2(column, row) / double{steps};
            const double y = (pixel.y - k.cy) / k.fy, x = (pixel.x - k.cx - k.skew * y) / k.fx;
            const Vec2 move = distortion({x, y}) - Vec2(x, y);
            // Where a model has no value, the point is not imaged at all.
            greatest =
                std::fmax(greatest, std::hypot(k.fx * move.x + k.skew * move.y, k.fy * move.y));
        }
    }
    return greatest;
}

}  // namespace frusta
