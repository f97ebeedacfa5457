// The way from the model to the window, as a product of simple matrices.
#pragma once

#include <array>

#include "viewport.h"

namespace frusta {

// Where the pipeline stops. Each but the first is reached by one step, with these matrices:
//
//                World  Translate  Eye  Shear  Scale  Clip  Ndc  Flat  Window
//   perspective  M      T          R    H      S      N     ÷ w  F     W
//   parallel     M      T          R    H      C      S     ÷ w  F     W
//
// V = R·T, and P = N·S·H or S·C·H, where C is the translation that centres the box.
enum class Stage { Model, World, Translate, Eye, Shear, Scale, Clip, Ndc, Flat, Window };

inline constexpr int stageCount = 10;
inline constexpr double lastStage = stageCount - 1;

template <typename T>
struct PerStage {
    std::array<T, stageCount> values;

    T& operator[](Stage stage) { return values[static_cast<std::size_t>(stage)]; }
    const T& operator[](Stage stage) const { return values[static_cast<std::size_t>(stage)]; }
};

struct Pipeline {
    // P leaves w alone.
    bool parallel = false;
    // The identity for the model and for the divide, which have no matrix.
    PerStage<Mat4> factors;
};

// The factors are read from the matrices, so any P and V have them: what is no translation, shear
// or scale stays in R and in P's last factor. A parallel shear holds still what lies at the
// distance `pivot`.
Pipeline pipelineOf(const Camera& camera, const Mat4& worldFromModel, const Vec3& eye,
                    double pivot = 0);

// The stage that a moment stands at, or is on its way to.
Stage stageAt(double moment);
// How far the step to a stage has gone at a moment, from 0 to 1. It starts and ends gently.
double progressTo(Stage stage, double moment);

bool isAffine(const Mat4& matrix);

// An affine matrix done in part: the identity at 0 and itself at 1. It turns rigidly and scales by
// equal ratios, so it flattens nothing on the way unless it is a mirror.
Mat4 partWay(const Mat4& affine, double share);

}  // namespace frusta
