#include "views/depth_view.h"

namespace frusta {

View depthView(const ViewInput& input) {
    return blankView(input);
}

}  // namespace frusta
