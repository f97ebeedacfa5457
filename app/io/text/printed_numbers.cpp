#include "io/text/printed_numbers.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include "io/reading/encoding.h"
#include "io/text/letters.h"
#include "model/numbers.h"
#include "model/size_limits.h"

namespace frusta {
namespace {

constexpr std::string_view digits = "0123456789";

// Words whose number says how big the matrix is.
bool isCountWord(std::string_view word) {
    constexpr std::array words{"size", "length", "bytelength", "byteoffset", "rows",
                               "cols", "count",  "capacity",   "cuda",       "len"};
    return std::ranges::find(words, word) != words.end();
}

// `mantissa` is digits with at most one point.
PrintedNumber numberFrom(const std::string& mantissa, int exponent, bool scientific) {
    const std::size_t point = std::min(mantissa.find('.'), mantissa.size() - 1);
    const auto decimals = static_cast<double>(mantissa.size() - 1 - point);
    const std::size_t first = std::min(mantissa.find_first_of("123456789"), mantissa.size());
    const Result<double> value = parseNumber(mantissa + "e" + std::to_string(exponent));
    PrintedNumber number{value ? *value : (exponent < 0 ? 0 : infinity)};
    number.unit = scientific && number.value == 0 ? 0 : std::pow(10.0, exponent - decimals);
    number.digits = static_cast<int>(std::ranges::count_if(mantissa.substr(first), isDigit));
    number.padded = decimals > 1 && mantissa.back() == '0';
    return number;
}

class Scanner {
public:
    Scanner(std::string_view text, bool decimalCommas) : text_(text), commas_(decimalCommas) {}

    PrintedNumbers scan() {
        while (at_ < text_.size()) {
            const char c = peek();
            if (c == '\n') {
                endLine();
            } else if (isLetter(c)) {
                readWord();
            } else if (isDigit(c) || (c == '.' && isDigit(peek(1)))) {
                readNumber();
            } else if (!skipIndex() && !skipAngles()) {
                parted_ |= c == ':';
                ++at_;
            }
        }
        endLine();
        endColumns();
        return found_;
    }

private:
    char peek(std::size_t ahead = 0) const {
        return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
    }
    std::size_t endOf(std::string_view letters, std::size_t from) const {
        return std::min(text_.find_first_not_of(letters, from), text_.size());
    }
    std::string_view from(std::size_t start) const { return text_.substr(start); }
    bool take(std::string_view wanted) {
        const std::size_t start = endOf(" ", at_);
        if (!from(start).starts_with(wanted)) return false;
        at_ = start + wanted.size();
        return true;
    }
    int takeWhole() {
        take("+");
        int value = 0;
        const char* end =
            std::from_chars(text_.data() + at_, text_.data() + text_.size(), value).ptr;
        at_ = static_cast<std::size_t>(end - text_.data());
        return value;
    }
    void skipName() {
        while (isNameLetter(peek())) ++at_;
        parted_ = lineHasWords_ = true;
    }

    void endLine() {
        for (PrintedNumber& number : lineNumbers_) number.lineHasWords = lineHasWords_;
        if (!lineNumbers_.empty()) {
            if (inColumns_ && row_ == rows_.size()) rows_.emplace_back();
            std::vector<PrintedNumber>& into = inColumns_ ? rows_[row_++] : found_.numbers;
            into.insert(into.end(), lineNumbers_.begin(), lineNumbers_.end());
        }
        lineNumbers_.clear();
        lineHasWords_ = false;
        ++line_;
        ++at_;
    }

    // MATLAB prints a wide matrix in blocks, each under "Columns 1 through 3".
    void endColumns() {
        for (const std::vector<PrintedNumber>& row : rows_) {
            found_.numbers.insert(found_.numbers.end(), row.begin(), row.end());
        }
        rows_.clear();
        inColumns_ = false;
    }
    bool startsColumns(std::string_view word) {
        const bool header = word == "Columns" || (inColumns_ && word == "Column");
        if (!header || peek() != ' ' || !isDigit(peek(1))) return false;
        at_ = std::min(text_.find('\n', at_), text_.size());
        inColumns_ = true;
        row_ = 0;
        return true;
    }

    void readWord() {
        const std::size_t start = at_;
        skipName();
        std::string word(text_.substr(start, at_ - start));
        if (startsColumns(word)) return;
        endColumns();
        factor_ = 1;
        word = lowerCase(word);
        if (word == "nan" || word == "inf" || word == "infinity") {
            add({infinity});
            return;
        }
        // main.cpp:42
        if (start > 0 && text_[start - 1] == '.' && word.size() > 1 && peek() == ':' &&
            isDigit(peek(1)) && from(endOf(digits, at_ + 1)).substr(0, 1) != ".") {
            at_ = endOf(digits, at_ + 1);
        }
        label_ = word;
    }

    // [0], (16), (4, 4), [1,] and a log's [1234.5], but not a row, which has three or more.
    bool skipIndex() {
        if (peek() != '[' && peek() != '(') return false;
        const bool startsLine = lineNumbers_.empty() && peek() == '[';
        const std::size_t end = endOf(startsLine ? "0123456789, ." : "0123456789, ", at_ + 1);
        if (!from(end).starts_with(peek() == '[' ? ']' : ')')) return false;
        const std::vector<std::string_view> pieces =
            split(text_.substr(at_ + 1, end - at_ - 1), ',');
        const auto hasSpace = [](std::string_view piece) { return piece.find(' ') != piece.npos; };
        if (pieces.size() > 2 || std::ranges::any_of(pieces, hasSpace)) return false;
        if (label_ == "image_size" && pieces.size() == 2) keepSize(pieces[0], pieces[1]);
        at_ = end + 1;
        label_.clear();
        return true;
    }
    void keepSize(std::string_view width, std::string_view height) {
        const Result<double> x = parseNumber(width), y = parseNumber(height);
        if (x && y && std::min(*x, *y) >= 1 && std::max(*x, *y) <= limits::pictureSide) {
            found_.size = Size(*x, *y);
        }
    }

    // A template's <float, 4, 4>, or gdb's <repeats 11 times>.
    bool skipAngles() {
        if (peek() != '<') return false;
        if (!lineNumbers_.empty() && take("<repeats ")) {
            const auto more = static_cast<std::size_t>(std::clamp(takeWhole(), 1, 32) - 1);
            lineNumbers_.insert(lineNumbers_.end(), more, PrintedNumber(lineNumbers_.back()));
            take("times");
            return true;
        }
        const std::string_view inside = text_.substr(at_ + 1, 80);
        const std::size_t end = inside.find_first_of("<>.\n");
        if (at_ == 0 || !isLetter(text_[at_ - 1]) || end == inside.npos || inside[end] != '>')
            return false;
        if (inside.starts_with('/')) return false;
        at_ += end + 2;
        return true;
    }

    // A date, a time, a version or an address: digits held together by more than a number has.
    bool skipStamp() {
        const std::size_t end = endOf("0123456789.:/-", at_);
        std::string_view word = text_.substr(at_, end - at_);
        word = word.substr(0, word.find_last_of(digits) + 1);
        const auto count = [&](char c) { return std::ranges::count(word, c); };
        const std::size_t colon = word.find(':'), dash = word.find('-');
        const bool clock =
            count(':') > 1 || (colon != word.npos && word.size() == colon + 3 && count('.') == 0);
        const bool date =
            count('/') > 1 || (dash != word.npos && dash < std::min(colon, word.find('.')));
        const bool dotted = count('.') > 1 + count('-') + count('/');
        if (!clock && !date && !dotted) return false;
        at_ += word.size();
        if (clock && peek() == ',' && endOf(digits, at_ + 1) == at_ + 4) at_ += 4;
        skipName();
        return true;
    }

    // One comma and no point, in a word of digits: 1,5 but not 1,0,0.
    bool atDecimalComma(std::size_t start) const {
        if (!commas_ || peek() != ',' || !isDigit(peek(1))) return false;
        const std::string_view before =
            text_.substr(0, start - (start > 0 && text_[start - 1] == '-' ? 1 : 0));
        const std::string_view after = from(endOf(digits, at_ + 1));
        const auto touchesEntry = [](char c) { return isDigit(c) || c == '-' || c == '"'; };
        const bool listBefore =
            before.size() > 1 && before.back() == ',' && touchesEntry(before[before.size() - 2]);
        const bool listAfter = after.size() > 1 && after[0] == ',' && touchesEntry(after[1]);
        return !after.starts_with('.') && !listBefore && !listAfter;
    }

    // e-6, or as typeset: \times 10^{-6}.
    std::optional<int> takeExponent() {
        const std::size_t start = at_;
        const std::size_t sign = peek(1) == '-' || peek(1) == '+' ? 1 : 0;
        if ((peek() == 'e' || peek() == 'E') && isDigit(peek(1 + sign))) {
            ++at_;
            return takeWhole();
        }
        if ((take("\\times") || take("\\cdot") || take("x") || take("*")) && take("10^")) {
            take("{");
            return takeWhole();
        }
        at_ = start;
        return std::nullopt;
    }

    PrintedNumber takeUnsigned() {
        const std::size_t start = at_;
        at_ = endOf(digits, at_);
        if (peek() == '.' || atDecimalComma(start)) at_ = endOf(digits, at_ + 1);
        std::string mantissa(text_.substr(start, at_ - start));
        std::ranges::replace(mantissa, ',', '.');
        const std::optional<int> exponent = takeExponent();
        return numberFrom(mantissa, exponent.value_or(0), exponent.has_value());
    }

    // A minus that stands apart is a sign only after a separator; otherwise it is a list's bullet.
    bool isNegative(std::size_t start) const {
        const std::size_t sign = text_.substr(0, start).find_last_not_of(' ');
        if (sign == text_.npos || text_[sign] != '-') return false;
        const std::size_t before = text_.substr(0, sign).find_last_not_of(' ');
        return sign + 1 == start || (before != text_.npos &&
                                     std::string_view("&,([{").find(text_[before]) != text_.npos);
    }

    // What follows shows these digits to be a name (4x4, 0x7f, 3D), a shape (4 x 4) or an index
    // (0:).
    bool skipAsName(bool whole) {
        const bool suffix = std::string_view(whole ? "fF" : "fFdDlL").find(peek()) != text_.npos;
        if (suffix && !isNameLetter(peek(1))) ++at_;
        if (isLetter(peek())) {
            skipName();
            return true;
        }
        if (!whole) return false;
        if (from(at_).starts_with(" x ") && isDigit(peek(3)) && !isDigit(peek(4)) &&
            peek(4) != '.') {
            at_ += 4;
            return true;
        }
        const std::string_view next = from(endOf("\"' ", at_));
        return next.starts_with(':') || next.starts_with('=');
    }

    void readNumber() {
        const std::size_t start = at_;
        if (start >= plainUntil_ && skipStamp()) return;
        if (start >= plainUntil_) plainUntil_ = endOf("0123456789.:/-", start);
        PrintedNumber number = takeUnsigned();
        const bool whole = endOf(digits, start) == at_;
        if (skipAsName(whole) || (whole && isCountWord(label_))) {
            label_.clear();
            return;
        }
        if (peek() == '/' && isDigit(peek(1))) {
            ++at_;
            number = {number.value / takeUnsigned().value};
            skipAsName(false);
        }
        // Some spreadsheets put the minus last.
        const bool minusLast =
            peek() == '-' && std::string_view(",;\t\n \"\0", 7).find(peek(1)) != text_.npos;
        if (isNegative(start) || minusLast) number.value = -number.value;

        // MATLAB's common factor: "1.0e+03 *" on a line of its own.
        if (lineNumbers_.empty() && take("*") && from(endOf(" ", at_)).starts_with('\n')) {
            factor_ = number.value;
            return;
        }
        add(number);
    }

    void add(PrintedNumber number) {
        number.value *= factor_;
        number.unit *= std::abs(factor_);
        number.label = std::exchange(label_, {});
        number.startsRun = std::exchange(parted_, false);
        number.line = line_;
        lineNumbers_.push_back(std::move(number));
    }

    std::string_view text_;
    bool commas_;
    std::size_t at_ = 0;
    // Up to here the text is known to hold no stamp.
    std::size_t plainUntil_ = 0;
    int line_ = 1;
    std::string label_;
    bool parted_ = false, lineHasWords_ = false, inColumns_ = false;
    double factor_ = 1;
    std::vector<PrintedNumber> lineNumbers_;
    std::vector<std::vector<PrintedNumber>> rows_;
    std::size_t row_ = 0;
    PrintedNumbers found_;
};

}  // namespace

PrintedNumbers scanNumbers(std::string_view text, bool decimalCommas) {
    return Scanner(text, decimalCommas).scan();
}

}  // namespace frusta
