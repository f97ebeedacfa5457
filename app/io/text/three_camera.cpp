#include "io/text/three_camera.h"

namespace frusta {

ThreeCamera::ThreeCamera(std::string_view name, Evaluator& code) : name_(name) {
    code.assign(name_ + ".position", Operand{Operand::Type::Vector, eye_});
    code.assign(name_ + ".up", Operand{Operand::Type::Vector, up_});
}

Status ThreeCamera::follow(const Token& token, Evaluator& code) {
    const std::string_view method = token.lastName(), owner = token.owner();
    const bool aims = method == "lookAt" && owner == name_;
    const bool sets =
        (method == "set" || method == "copy") && owner.starts_with(name_) &&
        (owner.substr(name_.size()) == ".position" || owner.substr(name_.size()) == ".up");
    if ((!aims && !sets) || !code.take("(")) return {};
    const Result<Operand> vector = code.construct(Operand::Type::Vector, ")");
    if (!vector) return vector.error().within(std::string(token.text));
    if (aims) return lookAt(*vector, code);
    code.assign(owner, vector);
    return {};
}

Status ThreeCamera::lookAt(const Operand& target, const Evaluator& code) {
    const Result<Operand> eye = code.valueOf(name_ + ".position"), up = code.valueOf(name_ + ".up");
    if (!eye || !up) return (eye ? up : eye).error().within(name_ + ".lookAt");
    eye_ = eye->value;
    target_ = target.value;
    up_ = up->value;
    aimed_ = true;
    return {};
}

Result<std::optional<Call>> ThreeCamera::view(const Evaluator& code) const {
    const Result<Operand> eye = code.valueOf(name_ + ".position");
    if (!eye) return eye.error().within(name_ + ".position");
    if (!aimed_ && eye->value == Vec3(0)) return std::optional<Call>();
    Call call{name_ + (aimed_ ? ".lookAt" : ".position"), CallLibrary::Gl, CallShape::LookAt};
    constexpr auto vector = Operand::Type::Vector;
    const Status status = giveArguments(
        call, {{vector, eye->value}, {vector, target_ + (eye->value - eye_)}, {vector, up_}});
    if (!status) return status.error();
    return std::optional(call);
}

}  // namespace frusta
