#include "io/reading/scanner.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "model/numbers.h"
#include "model/words.h"

namespace frusta {
namespace {

bool isBlank(char letter) {
    return static_cast<unsigned char>(letter) <= ' ';
}

std::optional<double> plainNumberIn(std::string_view word) {
    double value = 0;
    const char* end = word.data() + word.size();
    const auto [stop, fault] = std::from_chars(word.data(), end, value);
    return fault == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

}  // namespace

std::optional<double> numberIn(std::string_view word) {
    if (word.starts_with('+')) word.remove_prefix(1);
    if (const std::optional<double> number = plainNumberIn(word)) return number;
    std::string pointed(word);
    std::ranges::replace(pointed, ',', '.');
    return plainNumberIn(pointed);
}

void Scanner::takeLine() {
    std::size_t end = next_;
    while (end < text_.size() && text_[end] != '\n' && text_[end] != '\r') ++end;
    line_ = text_.substr(next_, end - next_);
    next_ = std::min(text_.size(), end + (text_.substr(end).starts_with("\r\n") ? 2 : 1));
    if (++lineNumber_ % 4096 == 0 && input_) {
        input_->report(0.8 * static_cast<double>(next_) / static_cast<double>(text_.size()));
    }
}

bool Scanner::nextLine() {
    while (next_ < text_.size()) {
        takeLine();
        if (hasWord()) return true;
    }
    line_ = {};
    return false;
}

bool Scanner::hasWord() {
    for (;;) {
        while (!line_.empty() && isBlank(line_.front())) line_.remove_prefix(1);
        if (line_.empty()) return false;
        if (line_.front() != '\\' || trimmed(line_).size() > 1) return line_.front() != '#';
        takeLine();
    }
}

std::string_view Scanner::word() {
    if (!hasWord()) return {};
    std::size_t length = 0;
    while (length < line_.size() && !isBlank(line_[length])) ++length;
    const std::string_view found = line_.substr(0, length);
    line_.remove_prefix(length);
    return found;
}

std::string_view Scanner::restOfLine() {
    return trimmed(std::exchange(line_, {}));
}

double Scanner::number() {
    const std::string_view text = word();
    if (text.empty()) fail("it ends where a number should be");
    const std::optional<double> value = numberIn(text);
    if (!value || !std::isfinite(*value)) fail(quote(text) + " is not a finite number");
    return *value;
}

std::size_t Scanner::whole() {
    const double value = number();
    if (value < 0 || value > 1e15 || value != std::floor(value)) {
        fail(exactText(value) + " is not a whole number from 0");
    }
    return static_cast<std::size_t>(value);
}

Vec3 Scanner::point() {
    const double x = number(), y = number();
    return {x, y, number()};
}

}  // namespace frusta
