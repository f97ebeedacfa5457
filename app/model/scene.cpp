#include "model/scene.h"

#include "model/arrangement.h"
#include "model/matrix_stack.h"
#include "model/pairs.h"
#include "model/placing.h"
#include "model/village.h"

namespace frusta {
namespace {

Model sourceOf(const Document& document) {
    if (document.sources.models.empty()) return arranged(village(), document);
    Model scene;
    for (const auto& file : document.sources.models) {
        scene.parts.insert(scene.parts.end(), file->model.parts.begin(), file->model.parts.end());
    }
    return arranged(std::move(scene), document);
}

}  // namespace

Model modelOf(const Document& document) {
    if (document.scene == BuiltInScene::Pairs) return pairsScene(document);
    const Stack& stack = document.modelling.stack;
    return stack.empty() ? sourceOf(document) : drawnBy(stack, sourceOf(document));
}

Mat4 modelMatrix(const Document& document) {
    return document.scene == BuiltInScene::Pairs ? Mat4(1) : modelMatrix(document.modelling);
}

Model sceneOf(const Document& document) {
    return transformed(modelOf(document), modelMatrix(document));
}

}  // namespace frusta
