// --help and --version.
#pragma once

#include "cli/command.h"

namespace frusta {

std::string helpText(const Command& command);
// "frusta 1.2.3"
std::string versionText();

}  // namespace frusta
