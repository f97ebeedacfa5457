// Saving a document's picture. The render command and File ▸ Export both come here.
#pragma once

#include "renderer/renderer.h"
#include "views/view.h"

namespace frusta {

struct Painter {
    Renderer& renderer;
    // Draws the whole viewer, for a document that asks for its panels.
    std::function<Pixels(const Document&)> paintWindow;
};

// The input of a view that fills the document's picture.
ViewInput pictureInput(const Document& document, const Analysis& analysis, Renderer& renderer);

Result<Pixels> pictureOf(const Document& document, const Painter& painter);

// Fails as savePicture would for the path alone, so that it can fail before any work.
Status checkPicturePath(const std::string& path);

// The path's extension says what kind of file. "-" sends a PNG to standard output. Gives warnings.
Result<std::vector<std::string>> savePicture(const Document& document, const Painter& painter,
                                             const std::string& path);

// A PNG that carries the document.
Status savePng(const Pixels& pixels, const Document& document, const std::string& path);

// The distance at the centre of each pixel of the camera's picture, as a PFM.
Status saveDepthMap(const Document& document, Renderer& renderer, const std::string& path);

}  // namespace frusta
