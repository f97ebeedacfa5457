#include "io/text/formula_matrix.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/letters.h"
#include "io/text/statements.h"
#include "model/numbers.h"
#include "model/words.h"

namespace frusta {
namespace {

constexpr std::size_t entryCount = 16;

using Spans = std::vector<TokenSpan>;

bool isOneOf(const Token& token, std::string_view signs) {
    return token.text.size() == 1 && signs.find(token.text) != signs.npos;
}

// A pair of brackets that is still open.
struct OpenList {
    std::size_t itemStart = 0;
    Spans items;
    // Those of a list within the present item, which take its place.
    Spans inner;

    void endItem(std::size_t end) {
        if (inner.empty() && end > itemStart) inner.push_back({itemStart, end});
        if (items.size() <= entryCount) items.insert(items.end(), inner.begin(), inner.end());
        inner.clear();
        itemStart = end + 1;
    }
};

// The innermost brackets that hold sixteen items, in rows or not.
std::vector<Spans> listsOfSixteen(const std::vector<Token>& tokens) {
    std::vector<Spans> found;
    std::vector<OpenList> open;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        if (isOneOf(tokens[i], "([{")) open.push_back({i + 1});
        if (open.empty() || !isOneOf(tokens[i], ",)]}")) continue;
        open.back().endItem(i);
        if (tokens[i].text == ",") continue;
        const Spans items = std::move(open.back().items);
        open.pop_back();
        if (items.size() == entryCount) {
            found.push_back(items);
        } else if (items.size() > 2 && !open.empty()) {
            open.back().inner = items;
        }
    }
    return found;
}

enum class EntryForm { Plain, Formula, Other };

// A fraction counts as plain, because it is how some programs print.
EntryForm formOf(const std::vector<Token>& tokens, const TokenSpan& span) {
    constexpr std::size_t longest = 200;
    if (span.end - span.begin > longest) return EntryForm::Other;
    std::string shape;
    for (std::size_t i = span.begin; i < span.end; ++i) {
        const Token& token = tokens[i];
        const std::string word = lowerCase(token.text);
        if (word == "nan" || word == "inf" || word == "infinity") return EntryForm::Other;
        const bool isNumber = isDigit(token.text.front()) || token.text.front() == '.';
        if (!isNumber && !token.isName() && !isOneOf(token, "+-*/(),<>")) return EntryForm::Other;
        shape += isNumber ? '1' : token.isName() ? 'a' : token.text.front();
    }
    if (shape.starts_with('-')) shape.erase(0, 1);
    const bool isFraction =
        shape == "1/1" && tokens[span.end - 2].text.end() == tokens[span.end - 1].text.begin();
    if (shape == "1" || isFraction) return EntryForm::Plain;
    // A label, a debugger's remark or a stream, as "x 1.5", "0 <repeats 4 times>" and "m << 1.5".
    const auto holds = [&](const char* part) { return shape.find(part) != shape.npos; };
    const bool isRemark =
        holds("a1") || holds("1a") || holds("11") || holds("<<") || shape.ends_with('-');
    return isRemark ? EntryForm::Other : EntryForm::Formula;
}

}  // namespace

std::optional<Result<std::string>> workedOutMatrices(std::string_view text) {
    const std::string code = withoutComments(text, {"//", "# "});
    const std::vector<Token> tokens = tokensOf(code);
    Spans entries;
    bool hasFormula = false;
    for (const Spans& list : listsOfSixteen(tokens)) {
        const auto has = [&](EntryForm form) {
            return std::ranges::any_of(list,
                                       [&](auto span) { return formOf(tokens, span) == form; });
        };
        // Sixteen names and no number are more likely the arguments that printed it.
        if (has(EntryForm::Other) || !has(EntryForm::Plain)) continue;
        hasFormula |= has(EntryForm::Formula);
        entries.insert(entries.end(), list.begin(), list.end());
    }
    if (!hasFormula) return std::nullopt;

    // With no type in sight, it is likelier to be mathematics than C.
    const bool truncates =
        dividesAsC(tokens) && std::ranges::any_of(tokens, [](const Token& token) {
            return typeNamed(token.lastName()) || token.lastName() == "mat4";
        });
    const Result<std::vector<Operand>> values = valuesAt(tokens, truncates, entries);
    if (!values) return values.error();
    std::string printed;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        const Operand& value = (*values)[i];
        if (!value.truncation.empty()) {
            return Error{
                fmt::format("line {}: {}", tokens[entries[i].begin].line, value.truncation)};
        }
        printed += exactText(value.value.x) + (i % 4 == 3 ? '\n' : ' ');
    }
    return printed;
}

}  // namespace frusta
