#include "support/random.h"

namespace frusta {

double Random::between(double low, double high) {
    return low + (high - low) * (static_cast<double>(engine_()) / 4294967296.0);
}

int Random::below(int count) {
    return static_cast<int>(between(0, count));
}

Vec3 Random::point(double reach) {
    return Vec3{between(-reach, reach), between(-reach, reach), between(-reach, reach)};
}

Lens Random::lens(LensKind kind) {
    const double nearDistance = between(0.1, 3);
    return {kind,
            between(-2, -0.1),
            between(0.1, 2),
            between(-2, -0.1),
            between(0.1, 2),
            nearDistance,
            nearDistance * between(2, 500)};
}

Pose Random::pose() {
    return {point(3) + Vec3(0, 0, 8), point(2), Vec3(0, 1, 0) + point(0.3)};
}

Convention Random::convention() {
    return {static_cast<Api>(below(5)), static_cast<Handedness>(below(2)),
            static_cast<ClipDepth>(below(2)), below(2) == 1};
}

}  // namespace frusta
