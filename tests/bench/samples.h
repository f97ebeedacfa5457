// Models to time.
#pragma once

#include <string>

namespace frusta {

// A bumpy torus of about that many triangles, as a binary STL. It is written once, to a temporary
// folder.
std::string sampleStl(std::size_t triangles);
// A name in that folder.
std::string scratchPath(const std::string& name);

}  // namespace frusta
