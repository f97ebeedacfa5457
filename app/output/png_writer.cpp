#include "output/png_writer.h"

#include <fmt/format.h>
#include <libdeflate.h>

#include <algorithm>
#include <bit>
#include <memory>

namespace frusta {
namespace {

std::string bigEndian(std::size_t number) {
    return {static_cast<char>(number >> 24), static_cast<char>(number >> 16),
            static_cast<char>(number >> 8), static_cast<char>(number)};
}

void addChunk(std::string& png, std::string_view kind, std::string_view data) {
    const std::size_t start = png.size() + 4;
    png.append(bigEndian(data.size())).append(kind).append(data);
    png += bigEndian(libdeflate_crc32(0, png.data() + start, png.size() - start));
}

// Each row as its difference from the one above, which is quick and suits drawings.
std::unique_ptr<std::uint8_t[]> filteredUp(std::span<const std::uint8_t> rgba, std::size_t stride) {
    constexpr std::uint8_t noFilter = 0, upFilter = 2;
    auto rows = std::make_unique_for_overwrite<std::uint8_t[]>(rgba.size() / stride * (stride + 1));
    std::uint8_t* out = rows.get();
    *out++ = noFilter;
    out = std::copy_n(rgba.data(), stride, out);
    for (const std::uint8_t* row = rgba.data() + stride; row < rgba.data() + rgba.size();
         row += stride) {
        *out++ = upFilter;
        const std::uint8_t* above = row - stride;
#pragma omp simd
        for (std::size_t i = 0; i < stride; ++i)
            out[i] = static_cast<std::uint8_t>(row[i] - above[i]);
        out += stride;
    }
    return rows;
}

}  // namespace

// At their quickest levels, libdeflate makes a smaller file than zlib in about the same time.
std::string pngBytes(Size size, std::span<const std::uint8_t> rgba, const std::string& scene) {
    const auto width = static_cast<std::size_t>(size.x), height = static_cast<std::size_t>(size.y);
    const auto rows = filteredUp(rgba, 4 * width);
    const std::size_t rowBytes = rgba.size() + height;
    const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor(
        libdeflate_alloc_compressor(1), libdeflate_free_compressor);
    if (!compressor) throw std::bad_alloc();
    const std::size_t room = libdeflate_zlib_compress_bound(compressor.get(), rowBytes);
    const auto packed = std::make_unique_for_overwrite<char[]>(room);
    const std::size_t packedBytes =
        libdeflate_zlib_compress(compressor.get(), rows.get(), rowBytes, packed.get(), room);

    using namespace std::string_literals;
    std::string png = "\x89PNG\r\n\x1a\n";
    addChunk(png, "IHDR", bigEndian(width) + bigEndian(height) + "\x08\x06\0\0\0"s);
    if (!scene.empty()) addChunk(png, "iTXt", "frusta\0\0\0\0\0"s + scene);
    addChunk(png, "IDAT", {packed.get(), packedBytes});
    addChunk(png, "IEND", "");
    return png;
}

std::string pfmBytes(Size size, std::span<const float> values) {
    const char* order = std::endian::native == std::endian::little ? "-1.0" : "1.0";
    std::string pfm = fmt::format("Pf\n{} {}\n{}\n", size.x, size.y, order);
    const auto width = static_cast<std::size_t>(size.x);
    for (std::size_t end = values.size(); end > 0; end -= width) {
        pfm.append(reinterpret_cast<const char*>(&values[end - width]), width * sizeof(float));
    }
    return pfm;
}

}  // namespace frusta
