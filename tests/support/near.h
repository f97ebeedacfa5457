// EXPECT_TRUE(isNear(a, b)) for vectors and matrices. The tolerance is relative above 1.
#pragma once

#include <gtest/gtest.h>

#include <cmath>

#include "math/linear.h"

namespace frusta {

template <int Count>
testing::AssertionResult isNear(const glm::vec<Count, double>& got,
                                const glm::vec<Count, double>& wanted, double tolerance = 1e-9) {
    for (int i = 0; i < Count; ++i) {
        if (std::abs(got[i] - wanted[i]) <= tolerance * std::max(1.0, std::abs(wanted[i])))
            continue;
        return testing::AssertionFailure()
               << "[" << i << "] is " << got[i] << ", not " << wanted[i];
    }
    return testing::AssertionSuccess();
}

inline testing::AssertionResult isNear(const Mat4& got, const Mat4& wanted,
                                       double tolerance = 1e-9) {
    for (int row = 0; row < 4; ++row) {
        testing::AssertionResult result = isNear(rowOf(got, row), rowOf(wanted, row), tolerance);
        if (!result) return result << " in row " << row;
    }
    return testing::AssertionSuccess();
}

}  // namespace frusta
