// Simpler stand-ins for large meshes, for the frames of a drag.
#pragma once

#include <map>

#include "renderer/draw_list.h"

namespace frusta {

class DraftGeometry {
public:
    // Swaps the geometry of passes that have too much. Each stand-in is made once.
    void simplify(DrawList& list);

private:
    struct StandIn {
        std::weak_ptr<const void> original;
        Geometry geometry;
    };

    void simplify(Pass& pass);

    // By the original's positions, and how many primitives were asked for.
    std::map<std::pair<const void*, std::size_t>, StandIn> standIns_;
};

}  // namespace frusta
