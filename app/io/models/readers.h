// The readers of models. Each gives nothing for a file that is not of its format.
#pragma once

#include "io/reading/input.h"

namespace frusta {

// These two give its cameras too.
std::optional<OpenedFile> readGlb(Input& input);
std::optional<OpenedFile> readGltf(Input& input);
std::optional<OpenedFile> readObj(Input& input);
std::optional<OpenedFile> readPly(Input& input);
std::optional<OpenedFile> readStl(Input& input);

}  // namespace frusta
