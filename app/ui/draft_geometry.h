// Simpler stand-ins for large meshes, for the frames of a drag.
#pragma once

#include <future>
#include <map>

#include "renderer/draw_list.h"

namespace frusta {

class DraftGeometry {
public:
    // Starts making a list's stand-ins on another thread, so that the first drag need not wait.
    void prepare(const DrawList& list);
    // Swaps the geometry of passes that have too much. Each stand-in is made once.
    void simplify(DrawList& list);

private:
    struct StandIn {
        std::weak_ptr<const void> original;
        Geometry geometry;
    };

    void swapIn(DrawList& list);
    void swapIn(Pass& pass, std::size_t budget);

    // By the original's positions, and how many primitives were asked for.
    std::map<std::pair<const void*, std::size_t>, StandIn> standIns_;
    // While it runs, the stand-ins are its alone. Last, so that it ends before they do.
    std::future<void> preparing_;
};

}  // namespace frusta
