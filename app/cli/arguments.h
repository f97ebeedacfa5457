// The words of a command line, sorted into files, parameters and options.
#pragma once

#include "cli/command.h"

namespace frusta {

// Every command also has the options "help" and "version".
Result<Invocation> parseArguments(const Command& command, const std::vector<std::string>& words);

}  // namespace frusta
