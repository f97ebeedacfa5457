#include "model/placing.h"

namespace frusta {

Mat4 modelMatrix(const Modelling& modelling) {
    const Vec4& turn = modelling.rotate;
    return translation(modelling.translate) * rotation(turn[0], {turn[1], turn[2], turn[3]}) *
           scaling(modelling.scale);
}

Model transformed(Model model, const Mat4& matrix) {
    if (matrix == Mat4(1)) return model;
    for (Part& part : model.parts) part = transformed(std::move(part), matrix);
    return model;
}

}  // namespace frusta
