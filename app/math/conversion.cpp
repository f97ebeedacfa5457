#include "conversion.h"

namespace frusta {

Mat4 convertedProjection(const Mat4& clipFromEye, const Convention& from, const Convention& to) {
    const double scale =
        (to.farNdcDepth() - to.nearNdcDepth()) / (from.farNdcDepth() - from.nearNdcDepth());
    const Mat4 clip = translation({0, 0, to.nearNdcDepth() - scale * from.nearNdcDepth()}) *
                      scaling({1, from.yDown() == to.yDown() ? 1 : -1, scale});
    return clip * clipFromEye * scaling({1, 1, from.forward() * to.forward()}) + 0.0;
}

Mat4 convertedView(const Mat4& eyeFromWorld, const Convention& from, const Convention& to) {
    const double sign = from.forward() * to.forward();
    return scaling({sign, 1, sign}) * eyeFromWorld + 0.0;
}

}  // namespace frusta
