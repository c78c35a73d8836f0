// The oracle for the reader.
#include "test/unit/Xml/Describe.h"

#include <expat.h>

namespace xpathc::test {
namespace {

/// Writes Expat's events as `describeTree` writes nodes.
class ExpatTree {
public:
  std::optional<std::string> read(std::string_view xml) {
    XML_Parser parser = XML_ParserCreateNS(nullptr, separator);
    XML_SetUserData(parser, this);
    XML_SetParamEntityParsing(parser, XML_PARAM_ENTITY_PARSING_ALWAYS);
    XML_SetElementHandler(parser, call<&ExpatTree::start>, call<&ExpatTree::end>);
    XML_SetCharacterDataHandler(parser, call<&ExpatTree::text>);
    XML_SetCommentHandler(parser, call<&ExpatTree::comment>);
    XML_SetProcessingInstructionHandler(parser, call<&ExpatTree::instruction>);
    XML_SetDoctypeDeclHandler(parser, call<&ExpatTree::enterDtd>, call<&ExpatTree::leaveDtd>);
    bool isWellFormed = XML_Parse(parser, xml.data(), xml.size(), XML_TRUE) == XML_STATUS_OK;
    XML_ParserFree(parser);
    return isWellFormed ? std::optional(out_.substr(1)) : std::nullopt;
  }

private:
  static constexpr char separator = '\x01';

  template <auto method, class... Arguments> static void call(void *self, Arguments... arguments) {
    (static_cast<ExpatTree *>(self)->*method)(arguments...);
  }

  static std::string expanded(const std::string &name) {
    size_t split = name.find(separator);
    return split == name.npos ? name : '{' + name.substr(0, split) + '}' + name.substr(split + 1);
  }

  void add(const std::string &piece) {
    if (!text_.empty())
      out_ += " '" + std::exchange(text_, "") + "'";
    if (!inDtd_)
      out_ += piece;
  }

  void start(const char *name, const char **attributes) {
    add(" (" + expanded(name));
    for (; *attributes; attributes += 2)
      add(" @" + expanded(attributes[0]) + "=" + attributes[1]);
  }

  void end(const char *) { add(")"); }
  void text(const char *bytes, int size) { text_.append(bytes, size); }
  void comment(const char *content) { add(" !" + std::string(content) + "!"); }
  void instruction(const char *target, const char *content) {
    add(" ?" + std::string(target) + " " + content + "?");
  }
  void enterDtd(const char *, const char *, const char *, int) { inDtd_ = true; }
  void leaveDtd() { inDtd_ = false; }

  std::string out_;
  std::string text_;
  bool inDtd_ = false;
};

} // namespace

std::optional<std::string> describeWithExpat(std::string_view xml) { return ExpatTree().read(xml); }

} // namespace xpathc::test
