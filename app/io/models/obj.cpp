// Wavefront OBJ: a part for each material, or a point cloud if it has no faces.
#include <algorithm>
#include <charconv>

#include "io/models/faces.h"
#include "io/models/mtl.h"
#include "io/models/readers.h"
#include "io/reading/scanner.h"
#include "model/words.h"

namespace frusta {
namespace {

bool startsAsObj(std::string_view text) {
    constexpr std::array<std::string_view, 5> leading{"mtllib", "usemtl", "o", "g", "s"};
    for (Scanner scanner(text); scanner.nextLine();) {
        const std::string_view keyword = scanner.word();
        if (keyword == "v" || keyword == "vn" || keyword == "vt") {
            return numberIn(scanner.word()).has_value();
        }
        if (std::ranges::count(leading, keyword) == 0) break;
    }
    return false;
}

// The greatest index into one list. A face may name what a later line defines.
struct Reach {
    const char* subject;
    std::size_t index = 0, line = 0;

    std::optional<std::string> faultFor(std::size_t count) const {
        if (index <= count) return std::nullopt;
        return fmt::format("line {}: a face names {} {}, but there are {}", line, subject, index,
                           count);
    }
};

class ObjReader {
public:
    explicit ObjReader(Input& input)
        : input_(input), scanner_(input.text(modelLimit), &input), materials_(input) {}

    Model read() {
        while (scanner_.nextLine()) readStatement(scanner_.word());
        if (auto fault = positions_.faultFor(attributes_.positions.size())) refuse("{}", *fault);
        // The shape is whole without these.
        if (auto fault = uvs_.faultFor(attributes_.uvs.size())) input_.warn(*fault);
        if (auto fault = normals_.faultFor(attributes_.normals.size())) input_.warn(*fault);
        finishColours();
        if (attributes_.positions.empty()) return {};
        if (triangles_ == 0) return {{pointCloudOf(std::move(attributes_))}};
        Model model;
        PartMaker maker(attributes_, input_);
        for (const auto& [material, faces] : groups_) {
            if (faces.sizes.empty()) continue;
            Part& part = model.parts.emplace_back(maker.partOf(faces));
            part.name = material;
            materials_.dress(part, material);
        }
        return model;
    }

private:
    void readStatement(std::string_view keyword) {
        if (keyword == "v") {
            readVertex();
        } else if (keyword == "f") {
            readFace();
        } else if (keyword == "vn") {
            const float x = hint(), y = hint();
            attributes_.normals.emplace_back(x, y, hint());
        } else if (keyword == "vt") {
            const float u = hint();
            attributes_.uvs.emplace_back(u, 1 - hint());
        } else if (keyword == "usemtl") {
            faces_ = &groups_[std::string(scanner_.restOfLine())];
        } else if (keyword == "mtllib") {
            materials_.addLibraries(scanner_.restOfLine());
        } else if (keyword == "l" || keyword == "curv" || keyword == "surf") {
            input_.warn("lines, curves and free-form surfaces are not drawn");
        }
    }

    // A number that only shades, and that exporters may leave out or write as NaN.
    float hint() {
        const double value = numberIn(scanner_.word()).value_or(0);
        return std::abs(value) < farthestCoordinate ? static_cast<float>(value) : 0;
    }

    void readVertex() {
        attributes_.positions.push_back(scanner_.point());
        if (!isWithinReach(attributes_.positions.back()))
            scanner_.fail("the vertex is too far out");
        // One more number is a weight, for curves; three are a colour.
        glm::vec3 more(0);
        int count = 0;
        while (count < 3 && scanner_.hasWord()) more[count++] = hint();
        if (count < 3) return;
        colours_.resize(attributes_.positions.size(), glm::vec3(255));
        colours_.back() = more;
        brightest_ = std::max({brightest_, more.r, more.g, more.b});
    }

    void finishColours() {
        const float scale = brightest_ > 1.5 ? 255 : 1;
        for (const glm::vec3& colour : colours_) {
            attributes_.colours.push_back(vertexColourOf(colour / scale));
        }
    }

    // Takes an index, and the slash after it, from the front of a corner such as 3//-1.
    std::uint32_t takeIndex(std::string_view& corner, std::size_t count, Reach& reach) {
        const std::string_view text = corner.substr(0, corner.find('/'));
        corner.remove_prefix(std::min(corner.size(), text.size() + 1));
        if (text.empty() && &reach != &positions_) return Corner::none;
        std::int64_t index = 0;
        const char* end = text.data() + text.size();
        const bool isNumber = std::from_chars(text.data(), end, index).ptr == end;
        if (index < 0) index += static_cast<std::int64_t>(count) + 1;
        if (!isNumber || index <= 0) {
            scanner_.fail(fmt::format("{} names no {}; they count from 1, or back from -1",
                                      quote(text), reach.subject));
        }
        if (static_cast<std::size_t>(index) > reach.index) {
            reach = {reach.subject, static_cast<std::size_t>(index), scanner_.lineNumber()};
        }
        return static_cast<std::uint32_t>(index - 1);
    }

    void readFace() {
        std::size_t size = 0;
        for (; scanner_.hasWord(); ++size) {
            std::string_view text = scanner_.word();
            Corner& corner = faces_->corners.emplace_back();
            corner.position = takeIndex(text, attributes_.positions.size(), positions_);
            corner.uv = takeIndex(text, attributes_.uvs.size(), uvs_);
            corner.normal = takeIndex(text, attributes_.normals.size(), normals_);
            corner.colour = corner.position;
            if (size > 1) checkTriangleCount(triangles_ + size - 1);
        }
        triangles_ += faces_->close(size, input_);
    }

    Input& input_;
    Scanner scanner_;
    Materials materials_;
    Attributes attributes_;
    std::vector<glm::vec3> colours_;
    float brightest_ = 0;
    std::map<std::string, Faces> groups_;
    Faces* faces_ = &groups_[""];
    std::size_t triangles_ = 0;
    Reach positions_{"vertex"}, uvs_{"texture coordinate"}, normals_{"normal"};
};

}  // namespace

std::optional<OpenedFile> readObj(Input& input) {
    if (input.extension != ".obj" && !startsAsObj(input.opening())) return std::nullopt;
    return modelFileOf(input, ObjReader(input).read());
}

}  // namespace frusta
