// A matrix in source code whose entries are formulas, as 2 * near / (right - left).
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/result.h"

namespace frusta {

// The entries of the text's 4×4 lists, worked out and printed. Empty if none holds a formula.
std::optional<Result<std::string>> workedOutMatrices(std::string_view text);

}  // namespace frusta
