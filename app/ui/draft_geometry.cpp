#include "ui/draft_geometry.h"

#include <meshoptimizer.h>

#include <algorithm>
#include <bit>
#include <numeric>

namespace frusta {
namespace {

// A software driver draws about this many in a few milliseconds. A small view needs fewer.
constexpr std::size_t draftPrimitives = 16'384, smallViewPrimitives = 4'096;
constexpr double smallViewPixels = 200'000;

struct Simplified {
    std::vector<glm::vec3> positions, normals;
    std::vector<glm::vec<4, std::uint8_t>> colours;
    std::vector<glm::vec2> uvs;
    std::vector<std::uint32_t> indices;
};

std::size_t primitivesIn(const Geometry& geometry) {
    const std::size_t corners =
        geometry.indices.empty() ? geometry.positions.size() : geometry.indices.size();
    return geometry.points ? corners : corners / 3;
}

std::size_t primitivesIn(const Pass& pass) {
    std::size_t total = 0;
    for (const Surface& surface : pass.surfaces) total += primitivesIn(surface.geometry);
    return total;
}

std::vector<std::uint32_t> fewerCorners(const Geometry& geometry, std::size_t wanted) {
    std::vector<std::uint32_t> all(geometry.indices.begin(), geometry.indices.end());
    if (all.empty()) {
        all.resize(geometry.positions.size());
        std::iota(all.begin(), all.end(), 0U);
    }
    if (geometry.points) {
        for (std::size_t i = 0; i < wanted; ++i) all[i] = all[i * all.size() / wanted];
        all.resize(wanted);
        return all;
    }
    std::vector<std::uint32_t> kept(all.size());
    kept.resize(meshopt_simplifySloppy(kept.data(), all.data(), all.size(),
                                       &geometry.positions.front().x, geometry.positions.size(),
                                       sizeof(glm::vec3), 3 * wanted, 1, nullptr));
    return kept;
}

Geometry standInFor(const Geometry& geometry, std::size_t wanted) {
    const auto simple = std::make_shared<Simplified>();
    std::map<std::uint32_t, std::uint32_t> renumbered;
    for (const std::uint32_t corner : fewerCorners(geometry, wanted)) {
        const auto [entry, isNew] =
            renumbered.try_emplace(corner, static_cast<std::uint32_t>(renumbered.size()));
        simple->indices.push_back(entry->second);
        if (!isNew) continue;
        simple->positions.push_back(geometry.positions[corner]);
        if (!geometry.normals.empty()) simple->normals.push_back(geometry.normals[corner]);
        if (!geometry.colours.empty()) simple->colours.push_back(geometry.colours[corner]);
        if (!geometry.uvs.empty()) simple->uvs.push_back(geometry.uvs[corner]);
    }
    return {simple,      simple->positions, simple->normals, simple->colours,
            simple->uvs, simple->indices,   geometry.points};
}

}  // namespace

void DraftGeometry::prepare(const DrawList& list) {
    const auto isLarge = [](const Layer& layer) {
        const Pass* pass = std::get_if<Pass>(&layer);
        return pass && primitivesIn(*pass) >= 2 * draftPrimitives;
    };
    const bool isBusy = preparing_.valid() &&
                        preparing_.wait_for(std::chrono::seconds(0)) != std::future_status::ready;
    if (isBusy || std::ranges::none_of(list.layers, isLarge)) return;
    preparing_ = std::async(std::launch::async, [this, copy = list]() mutable {
        // The future keeps this function, which must not keep the model.
        DrawList held = std::move(copy);
        swapIn(held);
    });
}

void DraftGeometry::simplify(DrawList& list) {
    if (preparing_.valid()) preparing_.get();
    swapIn(list);
}

void DraftGeometry::swapIn(DrawList& list) {
    std::erase_if(standIns_, [](const auto& entry) { return entry.second.original.expired(); });
    for (Layer& layer : list.layers) {
        if (Pass* pass = std::get_if<Pass>(&layer)) {
            swapIn(*pass, draftPrimitives);
            // Made from the first stand-in, which is far quicker than from the model.
            if (1.0 * list.size.x * list.size.y < smallViewPixels)
                swapIn(*pass, smallViewPrimitives);
        }
        if (Inset* inset = std::get_if<Inset>(&layer)) {
            DrawList inner = *inset->list;
            swapIn(inner);
            inset->list = std::make_shared<DrawList>(std::move(inner));
        }
    }
}

void DraftGeometry::swapIn(Pass& pass, std::size_t budget) {
    const std::size_t total = primitivesIn(pass);
    if (total < 2 * budget) return;
    for (Surface& surface : pass.surfaces) {
        const Geometry& geometry = surface.geometry;
        const std::size_t count = primitivesIn(geometry);
        // A power of two, so that passes with slightly different scenes share their stand-ins.
        const std::size_t wanted =
            std::bit_ceil(std::max<std::size_t>(budget * count / total, 128));
        if (count < 2 * wanted) continue;
        StandIn& standIn = standIns_[{geometry.positions.data(), wanted}];
        if (standIn.original.expired()) standIn = {geometry.owner, standInFor(geometry, wanted)};
        if (!standIn.geometry.indices.empty()) surface.geometry = standIn.geometry;
    }
}

}  // namespace frusta
