#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <sstream>

#include "io/reading/node.h"

namespace frusta {
namespace {

class YamlEvents final : public YAML::EventHandler {
public:
    using Mark = const YAML::Mark&;
    using Text = const std::string&;
    using Anchor = YAML::anchor_t;
    using Style = YAML::EmitterStyle::value;

    void OnDocumentStart(Mark /*mark*/) override {}
    void OnDocumentEnd() override {}
    void OnNull(Mark /*mark*/, Anchor /*anchor*/) override { tree.add({}); }
    // Aliases can multiply without end, and calibration tools write none.
    void OnAlias(Mark /*mark*/, Anchor /*anchor*/) override {
        tree.add({std::string("an alias to another value")});
    }
    void OnScalar(Mark /*mark*/, Text /*tag*/, Anchor /*anchor*/, Text value) override {
        tree.add({value});
    }
    void OnSequenceStart(Mark /*mark*/, Text /*tag*/, Anchor /*anchor*/, Style /*style*/) override {
        tree.open({Node::List()});
    }
    void OnMapStart(Mark /*mark*/, Text /*tag*/, Anchor /*anchor*/, Style /*style*/) override {
        tree.open({Node::Map()});
    }
    void OnSequenceEnd() override { tree.close(); }
    void OnMapEnd() override { tree.close(); }

    TreeBuilder tree;
};

// The library reads ahead through brackets before it tells of them.
void checkBrackets(std::string_view text) {
    std::size_t depth = 0;
    for (const char letter : text) {
        if (letter == '[' || letter == '{') checkNesting(++depth);
        if ((letter == ']' || letter == '}') && depth > 0) --depth;
    }
}

std::string asPlainYaml(std::string_view text) {
    std::string plain(text);
    std::ranges::replace(plain, '\t', ' ');
    for (std::size_t i = 0; i < plain.size(); ++i) {
        // A no-break space, from a web page.
        if (plain[i] == '\xC2' && plain[i + 1] == '\xA0') plain.replace(i, 2, {'\0', ' '});
        if (plain[i] == '\r' && plain[i + 1] != '\n') plain[i] = '\n';
    }
    std::erase(plain, '\0');
    // OpenCV's "%YAML:1.0" is no directive that YAML knows.
    if (const std::size_t at = plain.find("%YAML"); at != std::string::npos) plain[at] = '#';
    return plain;
}

}  // namespace

Node parseYaml(std::string_view text) {
    checkBrackets(text);
    std::istringstream stream(asPlainYaml(text));
    YamlEvents events;
    try {
        YAML::Parser(stream).HandleNextDocument(events);
    } catch (const YAML::Exception& fault) {
        const bool hasTabs = text.find("\n\t") != std::string_view::npos;
        refuse("line {}: this is not valid YAML: {}{}", fault.mark.line + 1, fault.msg,
               hasTabs ? "; indent with spaces, not tabs" : "");
    }
    return events.tree.take();
}

}  // namespace frusta
