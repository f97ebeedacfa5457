// Seeded random cameras, so that a failure repeats.
#pragma once

#include <random>

#include "math/projection.h"
#include "math/view.h"

namespace frusta {

class Random {
public:
    explicit Random(unsigned seed) : engine_(seed) {}

    double between(double low, double high);
    // From 0 to count − 1.
    int below(int count);
    Vec3 point(double reach);
    // Off-axis, with 0 < near < far.
    Lens lens(LensKind kind);
    Pose pose();
    Convention convention();

private:
    std::mt19937 engine_;
};

}  // namespace frusta
