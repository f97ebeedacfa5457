// Passing over the branches of an `if` that do not run, so that `if (h == 0) h = 1;` leaves h
// alone.
#pragma once

#include <vector>

#include "io/text/expression.h"

namespace frusta {

class Branches {
public:
    // Give it each token that has been moved past. Unless the condition is one comparison of known
    // values, both branches are left to be read.
    void follow(const Token& token, Evaluator& code);

private:
    // For each open brace, whether the last `if` within it is known to have held.
    std::vector<bool> held_{false};
};

}  // namespace frusta
