#include "output/export.h"

#include "io/files.h"
#include "io/scene_file.h"
#include "model/numbers.h"
#include "output/png_writer.h"
#include "views/figure.h"
#include "views/scene_pass.h"

namespace frusta {

ViewInput pictureInput(const Document& document, const Analysis& analysis, Renderer& renderer) {
    const Size size = imageSizeOf(document);
    return {document, analysis, size, scaleForPicture(size),
            [&renderer](const DrawList& list) { return renderer.picture(list, 1); }};
}

Result<Pixels> pictureOf(const Document& document, const Painter& painter) {
    const Result<Analysis> analysis = analyse(document);
    if (!analysis) return analysis.error();
    if (document.presentation.panels) return painter.paintWindow(document);
    const DrawList list = figureOf(pictureInput(document, *analysis, painter.renderer));
    return painter.renderer.picture(list, document.presentation.samples);
}

Status checkPicturePath(const std::string& path) {
    if (path != "-" && extensionOf(path) != ".png") {
        return Error{"cannot tell what kind of picture " + quote(path) + " is; end it in .png"};
    }
    return checkWritable(path);
}

Result<std::vector<std::string>> savePicture(const Document& document, const Painter& painter,
                                             const std::string& path) {
    if (Status status = checkPicturePath(path); !status) return status.error();
    const Result<Pixels> pixels = pictureOf(document, painter);
    if (!pixels) return pixels.error();
    if (Status status = savePng(*pixels, document, path); !status) return status.error();
    return std::vector<std::string>();
}

Status savePng(const Pixels& pixels, const Document& document, const std::string& path) {
    return writeBytes(path, pngBytes(pixels.size, pixels.rgba, sceneText(document, path)));
}

Status saveDepthMap(const Document& document, Renderer& renderer, const std::string& path) {
    const Result<Analysis> analysis = analyse(document);
    if (!analysis) return analysis.error();
    const ViewInput input = pictureInput(document, *analysis, renderer);
    const Pass pass = cameraPass(input, {{0, 0}, input.size});
    return writeBytes(path, pfmBytes(input.size, renderer.distances(pass, input.size)));
}

}  // namespace frusta
