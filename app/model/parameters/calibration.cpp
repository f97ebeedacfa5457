#include "math/calibration.h"

#include "model/by_hand.h"
#include "model/parameters/row.h"
#include "model/parameters/tables.h"
#include "model/size_limits.h"

namespace frusta {
namespace {

Value intrinsicsValue(const Document& document) {
    const Lens lens = lensOf(lensInEffect(document), document.pose.distance());
    const Intrinsics k = intrinsicsOf(lens, imageSizeOf(document));
    return {{k.fx, k.fy, k.cx, k.cy, k.skew}};
}

Status setIntrinsics(Document& document, const Value& value) {
    const std::vector<double>& n = value.numbers;
    if (n[0] == 0 || n[1] == 0) return Error{"fx and fy must not be 0"};
    document.size = imageSizeOf(document);
    LensSettings& lens = editLens(document);
    setKind(lens, LensKind::Perspective, document.pose.distance());
    // The window needs a near in front of the eye; an impossible one is put back to be named.
    const double nearDistance = lens.nearDistance;
    const Intrinsics k{n[0], n[1], n[2], n[3], n.size() > 4 ? n[4] : 0};
    lens = settingsOf(lensFromIntrinsics(k, *document.size, nearDistance > 0 ? nearDistance : 1,
                                         lens.farDistance()));
    if (nearDistance <= 0) setNear(lens, nearDistance);
    lens.calibrated = true;
    return {};
}

Value extrinsicsValue(const Document& document) {
    const Extrinsics extrinsics = extrinsicsOf(poseInEffect(document));
    const Vec3 r = rotationVectorOf(extrinsics.rotation), t = extrinsics.translation;
    return {{r.x, r.y, r.z, t.x, t.y, t.z}};
}

Status setExtrinsics(Document& document, const Value& value) {
    const std::vector<double>& n = value.numbers;
    editPose(document) =
        poseFromExtrinsics({rotationFromVector({n[0], n[1], n[2]}), {n[3], n[4], n[5]}});
    return {};
}

}  // namespace

void addCalibrationParameters(std::vector<Parameter>& table) {
    constexpr Section section = Section::Intrinsics;
    Row(table, section, "size", "image",
        "The picture's size in pixels; auto is 1280 wide, at the lens's aspect.")
        .numbers(
            "W,H",
            [](const Document& document) {
                const Vec2 size = imageSizeOf(document);
                return Value{{size.x, size.y}, {}, document.size.has_value()};
            },
            [](Document& document, const Value& value) -> Status {
                document.size.reset();
                if (value.isSet) document.size = Size(value.numbers[0], value.numbers[1]);
                return {};
            })
        .separator('x')
        .wholeNumbers()
        .within(1, limits::pictureSide)
        .unsetWord("auto")
        .phase(Phase::Frame);
    Row(table, section, "intrinsics", "K", "OpenCV's camera matrix, for an image of --size.")
        .numbers("FX,FY,CX,CY,SKEW", intrinsicsValue, setIntrinsics)
        .optionalFields(1)
        .notSaved()
        .noControl();
    Row(table, section, "extrinsics", "R, t", "OpenCV's rvec and tvec.")
        .numbers("RX,RY,RZ,TX,TY,TZ", extrinsicsValue, setExtrinsics)
        .notSaved()
        .noControl();
    Row(table, section, "lens-skew", "skew / fx", "A calibration's skew over its fx.")
        .number(MEMBER(lens.skew))
        .noControl();
    Row(table, section, "calibrated", "Calibrated",
        "The lens comes from a calibration, whose pixels need not be square.")
        .toggle(MEMBER(lens.calibrated))
        .noControl();
}

}  // namespace frusta
