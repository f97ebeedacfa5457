// Running through source code for the calls that make a camera.
#pragma once

#include "io/text/expression.h"
#include "math/convention.h"

namespace frusta {

// What a call's arguments are.
enum class CallShape { Degrees, Radians, RadiansAndSize, Infinite, Frustum, Ortho, LookAt };

struct Call {
    std::string name;
    CallShape shape = CallShape::Frustum;
    Handedness handed = Handedness::Right;
    // Empty when it rests on a GLM_FORCE_DEPTH_ZERO_TO_ONE that may stand elsewhere.
    std::optional<ClipDepth> clipDepth;
    // Vectors are spread out, and a 2D ortho has its near and far added.
    std::vector<double> numbers;
    // As Operand's, for the first argument that has one.
    std::string truncation;
};

// The last call of each kind.
struct CameraCalls {
    std::optional<Call> lens, view;
    // proj[1][1] *= -1
    bool flipsY = false;
};

// Follows assignments and #defines, and passes over other statements. Errors name the line.
Result<CameraCalls> findCalls(const std::vector<Token>& tokens, bool truncates);

}  // namespace frusta
