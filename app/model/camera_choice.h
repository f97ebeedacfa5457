// Looking through one of the cameras that a file or a pasted text holds.
#pragma once

#include <string_view>

#include "model/document.h"

namespace frusta {

// A calibration has no near or far, so the document keeps its own.
void lookThrough(Document& document, std::size_t camera);
// By name, by index from 0, or by its photo's name without the folder.
Status chooseCamera(Document& document, std::string_view name);

Status chooseReading(Document& document, std::size_t reading);

// The size of an image that has this principal point in its middle, for want of a better one.
Size sizeAround(const Vec2& principalPoint);

}  // namespace frusta
