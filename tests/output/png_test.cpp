#include <gtest/gtest.h>
#include <spng.h>

#include <memory>
#include <vector>

#include "output/png_writer.h"
#include "support/random.h"

namespace frusta {
namespace {

// Empty unless libspng finds every checksum right.
std::vector<std::uint8_t> decodedBySpng(const std::string& png) {
    const std::unique_ptr<spng_ctx, void (*)(spng_ctx*)> decoder(spng_ctx_new(0), spng_ctx_free);
    std::size_t bytes = 0;
    spng_set_png_buffer(decoder.get(), png.data(), png.size());
    if (spng_decoded_image_size(decoder.get(), SPNG_FMT_RGBA8, &bytes) != 0) return {};
    std::vector<std::uint8_t> rgba(bytes);
    if (spng_decode_image(decoder.get(), rgba.data(), bytes, SPNG_FMT_RGBA8, 0) != 0) return {};
    return spng_decode_chunks(decoder.get()) == 0 ? rgba : std::vector<std::uint8_t>();
}

TEST(Png, AnyPixelsOfAnySizeReadBack) {
    Random random(1);
    // 256×257 ends just as a band of rows does, and its noise fills more than one chunk.
    for (const Size size :
         {Size(1, 1), Size(1, 900), Size(16384, 7), Size(256, 257), Size(701, 403)}) {
        for (const int longestRun : {1, 30, 100'000}) {
            std::vector<std::uint8_t> rgba;
            const std::size_t bytes = 4 * static_cast<std::size_t>(size.x * size.y);
            while (rgba.size() < bytes) {
                const auto run = 1 + static_cast<std::size_t>(random.below(longestRun));
                rgba.insert(rgba.end(), run, static_cast<std::uint8_t>(random.below(256)));
            }
            rgba.resize(bytes);
            EXPECT_TRUE(decodedBySpng(pngBytes(size, rgba, "{}")) == rgba)
                << size.x << " " << longestRun;
        }
    }
}

}  // namespace
}  // namespace frusta
