// Aligned text for people.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "math/linear.h"

namespace frusta {

using TextRows = std::vector<std::vector<std::string>>;

// In letters, not bytes.
std::size_t widthOf(std::string_view text);

// The first `leftAligned` columns are flush left, and the rest flush right.
std::string tableText(const TextRows& rows, std::size_t leftAligned = 1, std::size_t indent = 0);

// A title, and the matrix's rows under it.
std::string matrixText(std::string_view title, const Mat4& matrix);

// A label and its numbers, to seven digits, as a row.
template <int Count>
std::vector<std::string> numberRow(std::string label, const glm::vec<Count, double>& numbers);

}  // namespace frusta
