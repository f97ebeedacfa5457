// The --point option.
#pragma once

#include "cli/command.h"

namespace frusta {

// Each --point X,Y,Z[,W], in order.
Result<std::vector<Vec4>> pointsOf(const Invocation& invocation);

}  // namespace frusta
