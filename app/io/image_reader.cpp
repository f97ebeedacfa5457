#include "io/image_reader.h"

#include <spng.h>
#include <stb_image.h>

#include "io/scene_reader.h"
#include "model/numbers.h"

namespace frusta {
namespace {

bool isPng(std::string_view bytes) {
    return bytes.starts_with("\x89PNG");
}

bool isJpeg(std::string_view bytes) {
    return bytes.starts_with("\xFF\xD8\xFF");
}

// TGA has no signature, but its second byte is 0 or 1.
bool isBmpOrTga(std::string_view bytes) {
    return bytes.starts_with("BM") || (bytes.size() > 18 && (bytes[1] == 0 || bytes[1] == 1));
}

Size checkedSize(std::size_t width, std::size_t height, std::size_t fileBytes) {
    if (std::max(width, height) > limits::pictureSide) {
        refuse("the picture is {}x{}, past the limit of {} pixels a side", width, height,
               groupedText(limits::pictureSide));
    }
    // Deflate packs 1032 bytes into one at best, and a pixel takes at least a bit.
    if (width * height == 0 || width * height > fileBytes * 8 * 1032) {
        refuse("the picture claims {}x{} pixels, which its {} bytes cannot hold", width, height,
               fileBytes);
    }
    return {width, height};
}

class Png {
public:
    explicit Png(std::string_view bytes) : bytes_(bytes) {
        if (!context_) throw std::bad_alloc();
        check(spng_set_chunk_limits(context_.get(), limits::sceneBytes, limits::sceneBytes));
        check(spng_set_png_buffer(context_.get(), bytes.data(), bytes.size()));
    }

    Image image() {
        spng_ihdr header{};
        check(spng_get_ihdr(context_.get(), &header));
        Image image{checkedSize(header.width, header.height, bytes_.size())};
        image.rgba.resize(std::size_t{4} * header.width * header.height);
        check(spng_decode_image(context_.get(), image.rgba.data(), image.rgba.size(),
                                SPNG_FMT_RGBA8, SPNG_DECODE_TRNS));
        // A fault in the chunks that follow the pixels does not spoil them.
        spng_decode_chunks(context_.get());
        return image;
    }

    // Among the chunks read so far.
    std::optional<std::string> scene() {
        std::uint32_t count = 0;
        const int status = spng_get_text(context_.get(), nullptr, &count);
        if (status != 0) return std::nullopt;
        std::vector<spng_text> texts(count);
        check(spng_get_text(context_.get(), texts.data(), &count));
        for (const spng_text& text : texts) {
            if (text.text && std::string_view(text.keyword) == "frusta") return text.text;
        }
        return std::nullopt;
    }

private:
    static void check(int status) {
        if (status != 0) refuse("the PNG is broken: {}", spng_strerror(status));
    }

    std::string_view bytes_;
    std::unique_ptr<spng_ctx, void (*)(spng_ctx*)> context_{spng_ctx_new(0), spng_ctx_free};
};

Image decodeWithStb(std::string_view bytes) {
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const int length = static_cast<int>(std::min(bytes.size(), limits::sceneBytes));
    int width = 0, height = 0;
    if (!stbi_info_from_memory(data, length, &width, &height, nullptr)) {
        refuse("the picture's header is broken, or of a kind that cannot be decoded");
    }
    checkedSize(static_cast<std::size_t>(width), static_cast<std::size_t>(std::labs(height)),
                bytes.size());
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        stbi_load_from_memory(data, length, &width, &height, nullptr, 4), stbi_image_free);
    if (!pixels) refuse("the picture is broken or cut short");
    return {{width, height}, {pixels.get(), pixels.get() + std::ptrdiff_t{4} * width * height}};
}

OpenedFile photoOf(const Input& input, Image image) {
    return {.photo = std::make_shared<Photo>(Photo{input.path, std::move(image)})};
}

}  // namespace

Image decodeImage(std::string_view bytes) {
    if (isPng(bytes)) return Png(bytes).image();
    if (!isJpeg(bytes) && !isBmpOrTga(bytes)) refuse("it is not a PNG, JPEG, BMP or TGA picture");
    return decodeWithStb(bytes);
}

std::optional<Size> sizeOfPicture(const std::string& path) {
    Size size(0);
    const bool isKnown = stbi_info(path.c_str(), &size.x, &size.y, nullptr) != 0;
    if (!isKnown || size != glm::clamp(size, 1, limits::pictureSide)) return std::nullopt;
    return size;
}

std::optional<OpenedFile> readPicture(Input& input) {
    if (!isPng(input.head()) && !isJpeg(input.head())) return std::nullopt;
    const std::string_view bytes = input.bytes(sceneLimit);
    if (isJpeg(bytes) || !input.options.scenes) return photoOf(input, decodeImage(bytes));
    Png png(bytes);
    std::optional<std::string> scene = png.scene();
    if (!scene) {
        // Some editors move the text behind the pixels.
        Image image = png.image();
        scene = png.scene();
        if (!scene) return photoOf(input, std::move(image));
    }
    return within("its scene", [&] { return openScene(parseJson(*scene), input); });
}

}  // namespace frusta
