#include "io/models/parts.h"

#include <algorithm>
#include <cmath>

#include "model/numbers.h"

namespace frusta {
namespace {

// Floats within a factor of two of each other subtract exactly, and only those need to.
Vec3 originFor(const Bounds& bounds) {
    Vec3 origin(0);
    for (int axis = 0; axis < 3; ++axis) {
        const double low = bounds.low[axis], high = bounds.high[axis];
        const bool isFarOut = low > 0 ? high <= 2 * low : high < 0 && low >= 2 * high;
        if (isFarOut) origin[axis] = bounds.centre()[axis];
    }
    return origin;
}

bool hasDirection(const glm::vec3& normal) {
    return std::isnormal(glm::dot(normal, normal));
}

// Exporters write 0 or NaN where they know no normal. The face's own then serves.
void completeNormals(Mesh& mesh) {
    if (std::ranges::none_of(mesh.normals, hasDirection)) {
        mesh.normals = {};
        return;
    }
    for (std::size_t triangle = 0; triangle < mesh.triangleCount(); ++triangle) {
        const auto at = [&](std::size_t i) {
            return Vec3(mesh.positions[mesh.vertexOf(triangle, i)]);
        };
        for (std::size_t corner = 0; corner < 3; ++corner) {
            glm::vec3& normal = mesh.normals[mesh.vertexOf(triangle, corner)];
            if (!hasDirection(normal)) normal = unit(glm::cross(at(1) - at(0), at(2) - at(0)));
        }
    }
    for (glm::vec3& normal : mesh.normals) {
        normal = hasDirection(normal) ? glm::normalize(normal) : glm::vec3(0, 0, 1);
    }
}

Part finished(Mesh mesh, const Vec3& origin, const Bounds& bounds) {
    completeNormals(mesh);
    for (glm::vec2& uv : mesh.uvs) {
        if (!std::isfinite(uv.x + uv.y)) uv = glm::vec2(0);
    }
    const glm::vec4 colour = mesh.colours.empty() ? plainColour : glm::vec4(1);
    return {.mesh = std::make_shared<Mesh>(std::move(mesh)),
            .worldFromMesh = translation(origin),
            .colour = colour,
            .bounds = bounds};
}

}  // namespace

void refuseCoordinates(std::string_view subject, std::size_t index, const Vec3& point) {
    refuse("{} {} is at ({}, {}, {}), but coordinates must be numbers within ±{}", subject, index,
           point.x, point.y, point.z, shortText(farthestCoordinate));
}

void checkTriangleCount(std::size_t count) {
    if (count <= limits::triangles) return;
    refuse("it has {} or more triangles or points, past the limit of {}", groupedText(count),
           groupedText(limits::triangles));
}

VertexColour vertexColourOf(const Vec3& colour) {
    const auto byte = [](double x) { return x > 0 ? std::round(std::min(x, 1.0) * 255) : 0; };
    return {byte(colour.r), byte(colour.g), byte(colour.b), 255};
}

Part partAt(Mesh mesh, std::span<const Vec3> positions) {
    Bounds bounds;
    for (const Vec3& position : positions) bounds.include(position);
    const Vec3 origin = originFor(bounds);
    mesh.positions.reserve(positions.size());
    for (const Vec3& position : positions) mesh.positions.emplace_back(position - origin);
    return finished(std::move(mesh), origin, bounds);
}

Part partOf(Mesh mesh, const Bounds& bounds) {
    const glm::vec3 origin(originFor(bounds));
    if (origin != glm::vec3(0)) {
        for (glm::vec3& position : mesh.positions) position -= origin;
    }
    return finished(std::move(mesh), origin, bounds);
}

OpenedFile modelFileOf(const Input& input, Model model) {
    if (model.parts.empty()) refuse("it holds no triangles and no points");
    return {.model = std::make_shared<ModelFile>(ModelFile{input.path, std::move(model)})};
}

}  // namespace frusta
