#include "io/text/statements.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "model/numbers.h"

namespace frusta {
namespace {

using Type = Operand::Type;
enum class Library { Gl, Glm, DirectX };

struct Known {
    std::string_view name;
    Library library;
    CallShape shape;
};

constexpr std::array<Known, 17> knownCalls{{
    {"gluPerspective", Library::Gl, CallShape::Degrees},
    {"glFrustum", Library::Gl, CallShape::Frustum},
    {"glFrustumf", Library::Gl, CallShape::Frustum},
    {"glOrtho", Library::Gl, CallShape::Ortho},
    {"glOrthof", Library::Gl, CallShape::Ortho},
    {"gluOrtho2D", Library::Gl, CallShape::Ortho},
    {"gluLookAt", Library::Gl, CallShape::LookAt},
    {"perspective", Library::Glm, CallShape::Radians},
    {"perspectiveFov", Library::Glm, CallShape::RadiansAndSize},
    {"infinitePerspective", Library::Glm, CallShape::Infinite},
    {"frustum", Library::Glm, CallShape::Frustum},
    {"ortho", Library::Glm, CallShape::Ortho},
    {"lookAt", Library::Glm, CallShape::LookAt},
    {"XMMatrixPerspectiveFov", Library::DirectX, CallShape::Radians},
    {"XMMatrixPerspectiveOffCenter", Library::DirectX, CallShape::Frustum},
    {"XMMatrixOrthographicOffCenter", Library::DirectX, CallShape::Ortho},
    {"XMMatrixLookAt", Library::DirectX, CallShape::LookAt},
}};

// In the order of CallShape.
constexpr std::array<std::size_t, 7> numberCounts{4, 4, 5, 3, 6, 6, 9};

bool removeEnding(std::string_view& name, std::string_view ending) {
    const bool has = name.ends_with(ending);
    if (has) name.remove_suffix(ending.size());
    return has;
}

class Runner {
public:
    Runner(const std::vector<Token>& tokens, bool truncates) : code_(tokens, truncates) {}

    Result<CameraCalls> run() {
        while (!code_.peek().text.empty()) {
            const int line = code_.peek().line;
            if (const Status status = step(); !status) {
                return status.error().within(fmt::format("line {}", line));
            }
        }
        return calls_;
    }

private:
    Status step() {
        const Token token = code_.peek();
        code_.skip();
        if (token.text == ";" || token.text == ")" || token.text == "auto") declared_.reset();
        if (token.text == "#" && code_.take("define")) define();
        if (!token.isName()) return {};
        if (const auto type = typeNamed(token.lastName()); type && code_.peek().isName()) {
            declared_ = type;
            return {};
        }
        if (std::optional<Call> call = callNamed(token); call && opensArguments()) {
            return readCall(*call, token.text.find("mat4.") != token.text.npos);
        }
        if (code_.peek().text == "[" && code_.peek(3).text == "[") return changeEntry(token);
        assignTo(token);
        return {};
    }

    void define() {
        const Token name = code_.peek();
        code_.skip();
        forcedLeft_ |= name.text == "GLM_FORCE_LEFT_HANDED";
        forcedZeroToOne_ |= name.text == "GLM_FORCE_DEPTH_ZERO_TO_ONE";
        if (code_.peek().line == name.line) keep(name, [&] { return code_.expression(); });
    }

    // What cannot be evaluated may still hold a call, so it is gone through again.
    template <typename Evaluate>
    void keep(const Token& name, const Evaluate& evaluate) {
        const std::size_t start = code_.position();
        Result<Operand> value = evaluate();
        if (code_.peek().text == "?" || code_.peek().text == "%")
            value = Error{quote(name.text) + " has no value that + - * / can give"};
        if (!value) code_.goTo(start);
        code_.assign(name.text, std::move(value));
    }

    void assignTo(const Token& name) {
        const std::string_view sign = code_.peek().text;
        const bool compound = sign == "+=" || sign == "-=" || sign == "*=" || sign == "/=";
        const bool constructs = declared_ && (sign == "(" || sign == "{");
        if (sign != "=" && !compound && !constructs) return;
        code_.skip();
        keep(name, [&]() -> Result<Operand> {
            if (constructs) return code_.construct(declared_.value(), sign == "(" ? ")" : "}");
            const Result<Operand> before = code_.valueOf(name);
            Result<Operand> value = code_.expression();
            if (value && compound)
                value = before ? code_.combine(*before, sign[0], *value) : before;
            if (!value) return value;
            if (declared_) types_[name.text] = *declared_;
            const auto type = types_.find(name.text);
            return type == types_.end() ? *value : converted(*value, type->second);
        });
    }

    // Of changes to one entry of a projection, only Vulkan's flip is understood.
    Status changeEntry(const Token& name) {
        const std::string_view sign = code_.peek(6).text;
        if (!calls_.lens || (sign != "=" && sign != "*=" && sign != "+=" && sign != "-="))
            return {};
        const bool diagonal = code_.peek(1).text == "1" && code_.peek(4).text == "1";
        code_.skip(7);
        bool flips = sign == "=" && code_.peek().text == "-" && code_.peek(1).text == name.text;
        if (sign == "*=") {
            const Result<Operand> factor = code_.expression();
            flips = factor && factor->value.x == -1;
        }
        if (!diagonal || !flips) {
            return Error{"an entry of " + quote(name.text) +
                         " is changed, and only [1][1] *= -1 is understood; paste the printed "
                         "matrix instead"};
        }
        calls_.flipsY = !calls_.flipsY;
        return {};
    }

    std::optional<Call> callNamed(const Token& token) const {
        std::string_view name = token.lastName();
        const bool zeroToOne = removeEnding(name, "ZO"), minusOne = removeEnding(name, "NO");
        if (zeroToOne || minusOne) removeEnding(name, "_");
        const bool left = removeEnding(name, "LH"), right = removeEnding(name, "RH");
        const auto* known = std::ranges::find(knownCalls, name, &Known::name);
        if (known == knownCalls.end()) return std::nullopt;
        const bool glm = known->library == Library::Glm;
        Call call{std::string(token.text), known->shape};
        if (left || (glm && forcedLeft_ && !right)) call.handed = Handedness::Left;
        if (minusOne || known->library == Library::Gl) {
            call.clipDepth = ClipDepth::NegativeOneToOne;
        } else if (zeroToOne || !glm || forcedZeroToOne_) {
            call.clipDepth = ClipDepth::ZeroToOne;
        }
        return call;
    }

    bool opensArguments() {
        if (code_.peek().text == "<" && code_.peek(2).text == ">") code_.skip(3);
        return code_.take("(");
    }

    // gl-matrix takes the matrix to fill first.
    Status readCall(Call& call, bool fillsArgument) {
        if (fillsArgument) {
            while (!code_.peek().text.empty() && !code_.take(",")) code_.skip();
        }
        const Result<std::vector<Operand>> arguments = code_.arguments(")");
        if (!arguments) return arguments.error().within(call.name);
        for (const Operand& argument : *arguments) {
            const int count = argument.type == Type::Vector ? 3 : 1;
            for (int i = 0; i < count; ++i) call.numbers.push_back(argument.value[i] + 0.0);
            if (call.truncation.empty()) call.truncation = argument.truncation;
        }
        if (call.shape == CallShape::Ortho && call.numbers.size() == 4 && call.name != "glOrtho") {
            // The 2D forms only negate z.
            call.handed = Handedness::Right;
            call.clipDepth = call.clipDepth.value_or(ClipDepth::NegativeOneToOne);
            call.numbers.insert(call.numbers.end(),
                                {call.clipDepth == ClipDepth::ZeroToOne ? 0. : -1., 1});
        }
        if (Status status = checkNumbers(call); !status) return status;
        if (call.shape != CallShape::LookAt) calls_.flipsY = false;
        (call.shape == CallShape::LookAt ? calls_.view : calls_.lens) = call;
        return {};
    }

    static Status checkNumbers(const Call& call) {
        const std::size_t wanted = numberCounts.at(static_cast<std::size_t>(call.shape));
        if (call.numbers.size() != wanted) {
            return Error{fmt::format("{} takes {} numbers, but has {}", call.name, wanted,
                                     call.numbers.size())};
        }
        const bool endsWithFar =
            call.shape != CallShape::LookAt && call.shape != CallShape::Infinite;
        for (std::size_t i = 0; i < wanted; ++i) {
            const double number = call.numbers[i];
            if (std::isfinite(number) || (endsWithFar && i + 1 == wanted && number > 0)) continue;
            return Error{fmt::format("{}: number {} is not finite", call.name, i + 1)};
        }
        return {};
    }

    Evaluator code_;
    CameraCalls calls_;
    // The type of the declaration under way, and of each variable declared so far.
    std::optional<Type> declared_;
    std::map<std::string_view, Type> types_;
    bool forcedLeft_ = false, forcedZeroToOne_ = false;
};

}  // namespace

Result<CameraCalls> findCalls(const std::vector<Token>& tokens, bool truncates) {
    return Runner(tokens, truncates).run();
}

}  // namespace frusta
