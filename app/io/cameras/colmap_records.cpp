#include "io/cameras/colmap_records.h"

#include <cmath>

#include "io/cameras/colmap_lens.h"
#include "io/reading/binary.h"
#include "io/reading/scanner.h"
#include "model/words.h"

namespace frusta {
namespace {

// Gives each record in turn to the reader that suits the file.
template <typename FromText, typename FromBinary>
void readRecords(Input& input, const FromText& fromText, const FromBinary& fromBinary) {
    if (input.extension != ".bin") {
        for (Scanner line(input.text(sceneLimit), &input); line.nextLine();) fromText(line);
        return;
    }
    Cursor cursor{input.bytes(sceneLimit)};
    for (auto left = cursor.next<std::uint64_t>(); left > 0; --left) {
        input.report(0);
        fromBinary(cursor);
    }
}

std::vector<double> doubles(Cursor& cursor, std::size_t count) {
    std::vector<double> numbers(count);
    for (double& number : numbers) {
        number = cursor.next<double>();
        if (!std::isfinite(number)) refuse("it holds {}, which is not a finite number", number);
    }
    return numbers;
}

// The quaternion's w, x, y, z, and then t.
Extrinsics extrinsicsFrom(const std::vector<double>& n) {
    const Vec4 turn(n[1], n[2], n[3], n[0]);
    if (turn == Vec4(0)) refuse("an image's quaternion is 0, which is no rotation");
    return {Mat3(transformOf(Vec3(0), turn, Vec3(1))), {n[4], n[5], n[6]}};
}

// An image's second line, which may be blank or have been dropped, holds numbers in threes.
bool holdsObservations(Scanner line) {
    for (int i = 0; i < 9; ++i) line.word();
    const std::string_view tenth = line.word(), eleventh = line.word();
    return tenth.empty() || (numberIn(tenth) && numberIn(eleventh));
}

}  // namespace

std::map<std::size_t, NamedCamera> readColmapLenses(Input& input) {
    std::map<std::size_t, NamedCamera> lenses;
    readRecords(
        input,
        [&](Scanner& line) {
            const std::size_t id = line.whole();
            const std::string_view name = line.word();
            const ColmapModel* model = colmapModelNamed(name);
            if (!model) line.fail(quote(name) + " is no camera model that has a frustum");
            const double width = line.number(), height = line.number();
            std::vector<double> parameters;
            while (line.hasWord()) parameters.push_back(line.number());
            lenses[id] = within(fmt::format("line {}", line.lineNumber()), [&] {
                return colmapLens(input, *model, imageSize(width, height), parameters);
            });
        },
        [&](Cursor& cursor) {
            const auto id = cursor.next<std::uint32_t>(), number = cursor.next<std::uint32_t>();
            const ColmapModel* model = colmapModelNumbered(number);
            if (!model) refuse("{} is no camera model that has a frustum", number);
            const auto width = static_cast<double>(cursor.next<std::uint64_t>());
            const Size size = imageSize(width, static_cast<double>(cursor.next<std::uint64_t>()));
            lenses[id] = colmapLens(input, *model, size, doubles(cursor, model->parameters()));
        });
    return lenses;
}

std::vector<ColmapImage> readColmapImages(Input& input) {
    std::vector<ColmapImage> images;
    bool followsImage = false;
    readRecords(
        input,
        [&](Scanner& line) {
            if (std::exchange(followsImage, false) && holdsObservations(line)) return;
            line.whole();
            std::vector<double> pose(7);
            for (double& number : pose) number = line.number();
            const Extrinsics extrinsics = extrinsicsFrom(pose);
            const std::size_t lens = line.whole();
            images.push_back({std::string(line.restOfLine()), lens, extrinsics});
            followsImage = true;
        },
        [&](Cursor& cursor) {
            cursor.next<std::uint32_t>();
            const Extrinsics extrinsics = extrinsicsFrom(doubles(cursor, 7));
            const auto lens = cursor.next<std::uint32_t>();
            images.push_back({std::string(cursor.take(cursor.rest.find('\0'))), lens, extrinsics});
            cursor.take(1);
            constexpr std::size_t observationBytes = 24;
            cursor.take(cursor.next<std::uint64_t>(), observationBytes);
        });
    return images;
}

Attributes readColmapPoints(Input& input) {
    Attributes points;
    const auto add = [&](const Vec3& position, const Vec3& colour) {
        if (!isWithinReach(position)) refuseCoordinates("point", points.positions.size(), position);
        points.positions.push_back(position);
        points.colours.push_back(vertexColourOf(colour / 255.0));
    };
    readRecords(
        input,
        [&](Scanner& line) {
            line.word();
            const Vec3 position = line.point();
            add(position, line.point());
        },
        [&](Cursor& cursor) {
            cursor.next<std::uint64_t>();
            const std::vector<double> at = doubles(cursor, 3);
            Vec3 colour;
            for (int i = 0; i < 3; ++i) colour[i] = cursor.next<std::uint8_t>();
            add({at[0], at[1], at[2]}, colour);
            cursor.next<double>();
            constexpr std::size_t sightingBytes = 8;
            cursor.take(cursor.next<std::uint64_t>(), sightingBytes);
        });
    return points;
}

}  // namespace frusta
