// Memory for a short run.
#pragma once

namespace frusta {

// Asks for the heap to be made of huge pages, and to be kept once freed. Drawing one picture
// otherwise spends a third of its time in page faults. It does nothing where that is not offered.
void preferHugePages();

}  // namespace frusta
