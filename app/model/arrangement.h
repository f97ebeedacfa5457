// What the way of drawing does to the scene itself.
#pragma once

#include "model/document.h"

namespace frusta {

// Moves the parts apart for an exploded view, and gives the village a floor to show a checker on.
Model arranged(Model scene, const Document& document);

}  // namespace frusta
