// Pictures in: photos, textures, and the scene that an exported PNG carries.
#pragma once

#include "io/reading/input.h"

namespace frusta {

// PNG, JPEG, BMP or TGA.
Image decodeImage(std::string_view bytes);

// From the header of a PNG or JPEG file. Empty if it cannot be told.
std::optional<Size> sizeOfPicture(const std::string& path);

// A PNG that carries a scene is that scene. Any other PNG, or a JPEG, is a photo.
std::optional<OpenedFile> readPicture(Input& input);

}  // namespace frusta
