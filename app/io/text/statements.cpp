#include "io/text/statements.h"

#include <fmt/format.h>

#include <map>

#include "io/text/branches.h"
#include "io/text/three_camera.h"
#include "model/words.h"

namespace frusta {
namespace {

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
        if (three_ && !calls_.view) {
            const Result<std::optional<Call>> view = three_->view(code_);
            if (!view) return view.error();
            calls_.view = *view;
        }
        return calls_;
    }

private:
    Status step() {
        const Token token = code_.peek();
        code_.skip();
        if (token.text == ";" || token.text == ")" || token.text == "{" || token.text == "auto")
            declared_.reset();
        if (token.text == "#") directive();
        branches_.follow(token, code_);
        if (!token.isName() || token.text == "if" || token.text == "else") return {};
        context_.usesQt |= token.text == "QMatrix4x4";
        if (const auto type = typeNamed(token.lastName()); type && code_.peek().isName()) {
            declared_ = type;
            return {};
        }
        std::optional<Call> call = callNamed(token, context_);
        if (three_) {
            if (Status status = three_->follow(token, code_); !status) return status;
            // Any object of three.js can look at a point.
            if (call && call->shape == CallShape::LookAt && !token.owner().empty()) return {};
        }
        if (call && opensArguments()) return readCall(*call);
        if (code_.peek().text == "[" && code_.peek(3).text == "[" && !declared_)
            return changeEntry(token);
        assignTo(token);
        return {};
    }

    void directive() {
        if (code_.take("if") || code_.take("else") || !code_.take("define")) return;
        const Token name = code_.peek();
        code_.skip();
        context_.forcedLeft |= name.text == "GLM_FORCE_LEFT_HANDED";
        context_.forcedZeroToOne |= name.text == "GLM_FORCE_DEPTH_ZERO_TO_ONE";
        if (code_.peek().line == name.line) keep(name.text, [&] { return code_.expression(); });
    }

    // What cannot be evaluated may still hold a call, so it is gone through again.
    template <typename Evaluate>
    void keep(std::string_view name, const Evaluate& evaluate) {
        const std::size_t start = code_.position();
        Result<Operand> value = evaluate();
        if (value && code_.peek().text.find_first_of("?%<>=&|^[") == 0)
            value = Error{quote(name) + " has no value that + - * / can give"};
        if (!value) code_.goTo(start);
        code_.assign(name, std::move(value));
    }

    void assignTo(const Token& token) {
        // An array's length, or the type that TypeScript gives a camera.
        if (declared_ && code_.take("[") && !code_.take("]")) code_.skip(2);
        if (code_.peek().text == ":" && code_.peek(1).text.ends_with("Camera") &&
            code_.peek(2).text == "=") {
            code_.skip(2);
        }
        const std::string name = code_.withElement(token);
        const std::string_view sign = code_.peek().text;
        if (declared_ && (sign == ";" || sign == ",")) types_.try_emplace(name, *declared_);
        const bool compound = sign == "+=" || sign == "-=" || sign == "*=" || sign == "/=";
        const bool constructs = declared_ && (sign == "(" || sign == "{");
        if (sign != "=" && !compound && !constructs) return;
        code_.skip();
        if (declared_) types_[name] = *declared_;
        assigned_ = name;
        keep(name, [&]() -> Result<Operand> {
            if (constructs) return code_.construct(declared_.value(), sign == "(" ? ")" : "}");
            const Result<Operand> before = code_.valueOf(name);
            Result<Operand> value = code_.expression();
            if (value && compound)
                value = before ? code_.combine(*before, sign[0], *value) : before;
            const auto type = types_.find(name);
            return !value || type == types_.end() ? value : converted(*value, type->second);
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

    bool opensArguments() {
        if (code_.peek().text == "<" && code_.peek(2).text == ">") code_.skip(3);
        return code_.take("(");
    }

    Status readCall(Call& call) {
        // It takes the matrix to fill first.
        if (call.library == CallLibrary::GlMatrix) {
            while (!code_.peek().text.empty() && !code_.take(",")) code_.skip();
        }
        const Result<std::vector<Operand>> arguments = code_.arguments(")");
        if (!arguments) return arguments.error().within(call.name);
        if (Status status = giveArguments(call, *arguments); !status) return status;
        if (call.library == CallLibrary::Three) three_.emplace(assigned_, code_);
        if (call.shape != CallShape::LookAt) calls_.flipsY = false;
        (call.shape == CallShape::LookAt ? calls_.view : calls_.lens) = call;
        return {};
    }

    Evaluator code_;
    Branches branches_;
    CallContext context_;
    CameraCalls calls_;
    std::optional<ThreeCamera> three_;
    // The variable last assigned to.
    std::string assigned_ = "camera";
    // The type of the declaration under way, and of each variable declared so far.
    std::optional<Operand::Type> declared_;
    std::map<std::string, Operand::Type> types_;
};

}  // namespace

Result<CameraCalls> findCalls(const std::vector<Token>& tokens, bool truncates) {
    return Runner(tokens, truncates).run();
}

}  // namespace frusta
