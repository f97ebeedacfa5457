#include "model/scene.h"

#include "model/pairs.h"
#include "model/village.h"

namespace frusta {

Model sceneOf(const Document& document) {
    if (document.scene == BuiltInScene::Pairs) return pairsScene(document);
    if (document.sources.models.empty()) return village();
    Model scene;
    for (const auto& file : document.sources.models) {
        scene.parts.insert(scene.parts.end(), file->model.parts.begin(), file->model.parts.end());
    }
    return scene;
}

}  // namespace frusta
