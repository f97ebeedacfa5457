// --help and --version.
#pragma once

#include "cli/command.h"

namespace frusta {

inline constexpr const char* commandLineRules =
    "A FILE is a model, a scene, a PNG that carries one, a camera file, a photo, a lesson, a "
    "printed\n"
    "matrix or GL calls; - is standard input. Files apply first, then options from left to right.\n"
    "Numbers may be written 0.1f, 1e-3 or 16/9. Angles are degrees, or radians with the suffix "
    "rad.\n"
    "The exit status is 0, or 1 when check finds something, or 2 for anything refused or failed.\n";

std::string helpText(const Command& command);
// "frusta 1.2.3"
std::string versionText();

}  // namespace frusta
