#include "model/history.h"

namespace frusta {

Status History::apply(const Edit& edit) {
    Document edited = present_;
    if (Status status = edit.apply(edited); !status) return status;
    if (edited == present_) return {};
    if (!stepIsOpen_) past_.push_back({edit.label, present_});
    stepIsOpen_ = true;
    future_.clear();
    present_ = std::move(edited);
    return {};
}

void History::finishStep() {
    if (stepIsOpen_ && past_.back().document == present_) past_.pop_back();
    stepIsOpen_ = false;
}

void History::undo() {
    travel(past_, future_);
}

void History::redo() {
    travel(future_, past_);
}

void History::travel(std::deque<Step>& from, std::deque<Step>& to) {
    finishStep();
    if (from.empty()) return;
    to.push_back({from.back().label, std::move(present_)});
    present_ = std::move(from.back().document);
    from.pop_back();
}

std::optional<std::string> History::undoLabel() const {
    if (past_.empty()) return std::nullopt;
    return past_.back().label;
}

std::optional<std::string> History::redoLabel() const {
    if (future_.empty()) return std::nullopt;
    return future_.back().label;
}

}  // namespace frusta
