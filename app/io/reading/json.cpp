#include <nlohmann/json.hpp>

#include "io/reading/encoding.h"
#include "io/reading/node.h"

namespace frusta {
namespace {

struct JsonEvents final : nlohmann::json::json_sax_t {
    bool null() override { return add({}); }
    bool boolean(bool value) override { return add({value}); }
    bool number_integer(std::int64_t value) override { return add({static_cast<double>(value)}); }
    bool number_unsigned(std::uint64_t value) override { return add({static_cast<double>(value)}); }
    bool number_float(double value, const std::string& /*text*/) override { return add({value}); }
    bool string(std::string& text) override { return add({std::move(text)}); }
    bool binary(binary_t& /*bytes*/) override { return add({}); }
    bool key(std::string& text) override { return string(text); }
    bool start_object(std::size_t /*count*/) override { return open({Node::Map()}); }
    bool start_array(std::size_t /*count*/) override { return open({Node::List()}); }
    bool end_object() override { return end_array(); }
    bool end_array() override {
        tree.close();
        return true;
    }
    bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                     const nlohmann::json::exception& fault) override {
        // The library starts with its own error code, and may end with any amount of the file.
        std::string_view message = fault.what();
        message.remove_prefix(message.find("] ") + 2);
        refuse("this is not valid JSON: {}",
               message.substr(0, std::min<std::size_t>(message.find("; last read"), 200)));
    }

    bool add(Node node) {
        tree.add(std::move(node));
        return true;
    }
    bool open(Node container) {
        tree.open(std::move(container));
        return true;
    }

    TreeBuilder tree;
};

}  // namespace

Node parseJson(std::string_view text) {
    std::string storage;
    JsonEvents events;
    constexpr bool wholeText = true, allowComments = true;
    nlohmann::json::sax_parse(asUtf8(text, storage), &events, nlohmann::json::input_format_t::json,
                              wholeText, allowComments);
    return events.tree.take();
}

}  // namespace frusta
