// A bound on the work that one SVG may take, since overlaps can grow with the square of a model.
#pragma once

#include <cstddef>
#include <exception>

namespace frusta::svg {

struct TooIntricate : std::exception {};

class Effort {
public:
    // A step is about one comparison of two boxes.
    void spend(std::size_t steps) {
        spent_ += steps;
        if (spent_ > 1'000'000'000) throw TooIntricate();
    }

private:
    std::size_t spent_ = 0;
};

}  // namespace frusta::svg
