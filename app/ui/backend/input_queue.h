// Feeds events to Dear ImGui, no faster than it can see them: it looks once a frame, and would
// miss a button that went down and up between two looks.
#pragma once

#include <deque>

#include "platform/event.h"

namespace frusta {

class InputQueue {
public:
    // For the current ImGui context.
    InputQueue();

    void post(Event event) { waiting_.push_back(std::move(event)); }
    bool empty() const { return waiting_.empty(); }
    // Hands over one frame's worth. Gives back the key presses and the drops among them.
    std::vector<Event> feed();

private:
    std::deque<Event> waiting_;
};

}  // namespace frusta
