// Whether `render` may write where it is told to.
#pragma once

#include "cli/command.h"

namespace frusta {

// Refuses paths that cannot be written, and two outputs in one place.
Status checkPaths(const Invocation& invocation);

// Refuses an output that would replace a file in use, by whatever name or link. Only a scene may be
// saved over. `pictures` are the files of -o, and `alsoRead` those that the inputs brought in.
Status checkInputsAreKept(const Invocation& invocation, const Sources& sources,
                          const std::vector<std::string>& pictures,
                          const std::vector<std::string>& alsoRead);

}  // namespace frusta
