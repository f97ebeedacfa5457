#include "output/png_writer.h"

#include <fmt/format.h>
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

#include <bit>
#include <memory>
#include <stdexcept>
#include <vector>

namespace frusta {
namespace {

std::string bigEndian(std::size_t number) {
    return {static_cast<char>(number >> 24), static_cast<char>(number >> 16),
            static_cast<char>(number >> 8), static_cast<char>(number)};
}

void addChunk(std::string& png, std::string_view kind, std::string_view data) {
    const std::size_t start = png.size() + 4;
    png.append(bigEndian(data.size())).append(kind).append(data);
    const auto* summed = reinterpret_cast<const std::uint8_t*>(png.data() + start);
    png += bigEndian(crc32_gzip_refl(0, summed, png.size() - start));
}

// Each row as its difference from the one above, which is quick and suits drawings.
void filterUp(std::span<const std::uint8_t> row, const std::uint8_t* above, std::uint8_t* out) {
    constexpr std::uint8_t upFilter = 2;
    *out++ = upFilter;
#pragma omp simd
    for (std::size_t i = 0; i < row.size(); ++i)
        out[i] = static_cast<std::uint8_t>(row[i] - above[i]);
}

// Compresses what it is fed into the IDAT chunks of a PNG.
class Deflater {
public:
    explicit Deflater(std::string& png) : png_(png) {
        isal_deflate_init(stream_.get());
        stream_->gzip_flag = IGZIP_ZLIB;
        stream_->level = 1;
        stream_->level_buf = workspace_.data();
        stream_->level_buf_size = static_cast<std::uint32_t>(workspace_.size());
        startChunk();
    }

    void feed(std::span<std::uint8_t> bytes, bool isLast) {
        stream_->next_in = bytes.data();
        stream_->avail_in = static_cast<std::uint32_t>(bytes.size());
        stream_->end_of_stream = isLast;
        while (isLast ? !ended() : stream_->avail_in > 0) {
            if (isal_deflate(stream_.get()) != COMP_OK)
                throw std::runtime_error("the picture could not be compressed");
            if (stream_->avail_out > 0 && !ended()) continue;
            addChunk(png_, "IDAT", {chunk_.data(), chunk_.size() - stream_->avail_out});
            startChunk();
        }
    }

private:
    bool ended() const { return stream_->internal_state.state == ZSTATE_END; }
    void startChunk() {
        stream_->next_out = reinterpret_cast<std::uint8_t*>(chunk_.data());
        stream_->avail_out = static_cast<std::uint32_t>(chunk_.size());
    }

    std::string& png_;
    std::unique_ptr<isal_zstream> stream_ = std::make_unique<isal_zstream>();
    std::vector<std::uint8_t> workspace_ = std::vector<std::uint8_t>(ISAL_DEF_LVL1_DEFAULT);
    std::vector<char> chunk_ = std::vector<char>(1 << 18);
};

void addPixels(std::string& png, std::span<const std::uint8_t> rgba, std::size_t stride) {
    // A band of rows stays in the processor's cache between filtering and compressing.
    const std::size_t rows = rgba.size() / stride, bandRows = (1 << 18) / stride + 1;
    const std::vector<std::uint8_t> aboveFirst(stride);
    std::vector<std::uint8_t> band(bandRows * (stride + 1));
    Deflater deflater(png);
    for (std::size_t y = 0; y < rows; ++y) {
        const std::span<const std::uint8_t> row = rgba.subspan(y * stride, stride);
        const std::size_t at = y % bandRows * (stride + 1), end = at + stride + 1;
        filterUp(row, y == 0 ? aboveFirst.data() : row.data() - stride, &band[at]);
        if (end == band.size() || y + 1 == rows) deflater.feed({band.data(), end}, y + 1 == rows);
    }
}

}  // namespace

std::string pngBytes(Size size, std::span<const std::uint8_t> rgba, const std::string& scene) {
    using namespace std::string_literals;
    const auto width = static_cast<std::size_t>(size.x), height = static_cast<std::size_t>(size.y);
    std::string png = "\x89PNG\r\n\x1a\n";
    addChunk(png, "IHDR", bigEndian(width) + bigEndian(height) + "\x08\x06\0\0\0"s);
    if (!scene.empty()) addChunk(png, "iTXt", "frusta\0\0\0\0\0"s + scene);
    addPixels(png, rgba, 4 * width);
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
