// Projection from a homogeneous point onto a plane, or in two dimensions onto a line.
#pragma once

#include <cmath>

#include "linear.h"

namespace frusta {

enum class PlanarKind { Perspective, Orthographic, Oblique };

inline const char* nameOf(PlanarKind kind) {
    if (kind == PlanarKind::Perspective) return "perspective";
    return kind == PlanarKind::Orthographic ? "orthographic" : "oblique";
}

// The dot product, or 0 where rounding alone keeps it from that.
template <int N>
double significantDot(const glm::vec<N, double>& a, const glm::vec<N, double>& b) {
    const double product = glm::dot(a, b), size = glm::dot(glm::abs(a), glm::abs(b));
    const double rounding = 4 * std::numeric_limits<double>::epsilon() * size;
    return std::isfinite(size) && std::abs(product) <= rounding ? 0 : product;
}

// N is 4 in space and 3 in the plane.
template <int N>
struct Planar {
    using Vector = glm::vec<N, double>;
    using Point = glm::vec<N - 1, double>;

    // v, and the p of p·x = 0.
    Vector from, onto;

    // Otherwise v lies on p, and there is no projection.
    bool exists() const { return significantDot(from, onto) != 0; }

    // p, with the sign that makes p·v positive.
    Vector facing() const { return glm::dot(from, onto) < 0 ? -onto : onto; }

    // M = (p·v)·I − v·pᵀ
    glm::mat<N, N, double> matrix() const {
        const Vector p = facing();
        glm::mat<N, N, double> m = -glm::outerProduct(from, p);
        // Leaving a term out is exact, where adding it and taking it away is not.
        for (int i = 0; i < N; ++i) {
            Vector others = from;
            others[i] = 0;
            m[i][i] = glm::dot(p, others);
        }
        return m + 0.0;
    }

    PlanarKind kind() const {
        if (from[N - 1] != 0) return PlanarKind::Perspective;
        const double sine = lengthOf(glm::cross(directionOf(from), directionOf(onto)));
        return sine < 1e-12 ? PlanarKind::Orthographic : PlanarKind::Oblique;
    }

    // After the divide. Empty when the point's ray never meets p, or the point is v itself.
    std::optional<Point> imageOf(const Vector& point) const {
        const glm::mat<N, N, double> m = matrix();
        const double w = significantDot(glm::transpose(m)[N - 1], point);
        const Point image = Point(m * point) / w;
        return std::isfinite(glm::dot(image, Point(0))) ? std::optional(image + 0.0) : std::nullopt;
    }

private:
    static Vec3 directionOf(const Vector& vector) {
        return unit({vector[0], vector[1], N == 4 ? vector[2] : 0});
    }
};

}  // namespace frusta
