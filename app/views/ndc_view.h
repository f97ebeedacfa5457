// The scene after the divide, in its cube.
#pragma once

#include "views/view.h"

namespace frusta {

View ndcView(const ViewInput& input);

}  // namespace frusta
