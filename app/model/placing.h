// From the model's own space to the world.
#pragma once

#include "model/mesh.h"
#include "model/modelling.h"

namespace frusta {

// M = translate · rotate · scale.
Mat4 modelMatrix(const Modelling& modelling);

// The model, moved by an affine matrix.
Model transformed(Model model, const Mat4& matrix);

}  // namespace frusta
