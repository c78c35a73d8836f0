// Grows a tree of names, and then decorates it with every other kind of node.
#include "test/differential/Documents.h"

#include <algorithm>

namespace xpathc::differential {
namespace {

enum class Shape : uint8_t {
  Recursive, ///< A few names at every depth.
  Records,   ///< Each name has one depth, so none nests and the path summary is small.
  Wide,      ///< So many distinct siblings that prime labels overflow.
};

constexpr Shape shapes[] = {Shape::Recursive, Shape::Recursive, Shape::Records, Shape::Records,
                            Shape::Wide};

// Few values, so that many are equal.
// clang-format off
constexpr const char *values[] = {
    "1", "1", "2", "2", "3", "10", "-1", "0", "2.5", "0.1", " 2 ", "1e1", "a", "a", "b", "ab", "Ab",
    "a b", " ", "é", "日本𝄞", "i1", "i2 i3", "a&amp;b", "a text that is longer than one vector, ab"};
// clang-format on
constexpr const char *languages[] = {"en", "en-GB", "EN", "de", ""};
constexpr const char *declarations[] = {" xmlns='urn:q'", " xmlns=''", " xmlns:p='urn:q'",
                                        " xmlns:s='urn:p'"};
constexpr const char *asides[] = {"<!--a-->", "<!--2-->", "<?a 1?>", "<?t ab?>", "<?t?>"};

class DocumentBuilder {
public:
  explicit DocumentBuilder(Random &random)
      : random_(random), shape_(random.pick(shapes)), nameCount_(random.between(2, 4)),
        usesNamespaces_(random.percent(30)), hasDoctype_(random.percent(40)),
        hasOnlyNumbers_(random.percent(25)), textPercent_(random.between(10, 60)) {}

  Document build() && {
    size_t size = random_.percent(20) ? random_.between(200, 2500) : random_.between(8, 70);
    std::string top = shape_ == Shape::Recursive ? drawName(0) : "r";
    Markup &root = document_.markup;
    // Unless a DOCTYPE comes first, libxml2 leaves the root's first child off the preceding axis.
    if (hasDoctype_)
      root.open = "<!DOCTYPE r [<!ATTLIST a id ID #IMPLIED><!ATTLIST c id ID #IMPLIED>]>";
    if (hasDoctype_ && random_.percent(50))
      root.children.push_back({random_.pick(asides)});
    root.children.push_back(element(top, "", 0, size));
    if (hasDoctype_ && random_.percent(50))
      root.children.push_back({random_.pick(asides)});
    return std::move(document_);
  }

private:
  /// `size` counts the element and those below it.
  Markup element(const std::string &name, const std::string &parentPath, size_t depth,
                 size_t size) {
    std::string path = parentPath + "/" + name;
    document_.names.push_back(name);
    document_.paths.push_back(path);

    Markup markup{.open = "<" + name + drawAttributes(depth) + ">", .close = "</" + name + ">"};
    addContent(markup, size == 1 ? 80 : textPercent_);
    for (size_t left = size - 1; left > 0;) {
      size_t childSize = std::min(left, drawChildSize(depth + 1, left));
      markup.children.push_back(element(drawName(depth + 1), path, depth + 1, childSize));
      addContent(markup, textPercent_);
      left -= childSize;
    }
    return markup;
  }

  size_t drawChildSize(size_t depth, size_t left) {
    if (shape_ == Shape::Records)
      return depth >= 3 ? 1 : random_.between(1, depth == 1 ? 9 : 3);
    if (shape_ == Shape::Wide)
      return random_.percent(depth == 1 ? 25 : 4) ? random_.between(2, 50) : 1;
    return random_.percent(40) ? 1 : random_.between(1, left);
  }

  std::string drawName(size_t depth) {
    static constexpr std::string_view namesByDepth[] = {"r", "aaab", "ccde", "ffg"};
    // A rare name makes one side of a join much smaller than the other.
    if (depth > 1 && random_.below(150) == 0)
      return "z";
    std::string prefix = usesNamespaces_ && depth > 0 && random_.percent(15) ? "p:" : "";
    if (shape_ == Shape::Records)
      return prefix + random_.pick(namesByDepth[depth]);
    if (shape_ == Shape::Wide && random_.percent(75))
      return prefix + "n" + std::to_string(random_.below(24));
    return prefix + static_cast<char>('a' + random_.below(nameCount_));
  }

  std::string drawValue() {
    return hasOnlyNumbers_ ? std::to_string(random_.below(6)) : random_.pick(values);
  }

  std::string drawAttributes(size_t depth) {
    std::string text;
    auto add = [&](const std::string &name, const std::string &value) {
      text += " " + name + "='" + value + "'";
    };
    if (depth == 0)
      add("xmlns:p", namespaceOfP);
    else if (usesNamespaces_ && random_.percent(10))
      text += random_.pick(declarations);
    if (random_.percent(55))
      add("x", drawValue());
    if (random_.percent(30))
      add("y", random_.percent(10) ? "" : drawValue());
    if (usesNamespaces_ && random_.percent(20))
      add("p:x", drawValue());
    if (random_.percent(10))
      add("xml:lang", random_.pick(languages));
    if (random_.percent(25))
      add(random_.percent(50) ? "id" : "xml:id", "i" + std::to_string(++idCount_));
    return text;
  }

  /// No CDATA section is empty, as libxml2 would make a text node of that.
  void addContent(Markup &parent, unsigned textPercent) {
    if (random_.percent(textPercent))
      parent.children.push_back({drawValue()});
    if (random_.percent(2))
      parent.children.push_back({"<![CDATA[1]]>"});
    if (random_.percent(8)) {
      parent.children.push_back({random_.pick(asides)});
      addContent(parent, textPercent_);
    }
  }

  Random &random_;
  Shape shape_;
  size_t nameCount_;
  bool usesNamespaces_;
  bool hasDoctype_;
  bool hasOnlyNumbers_;
  unsigned textPercent_;
  size_t idCount_ = 0;
  Document document_;
};

void append(const Markup &markup, std::string &text) {
  text += markup.open;
  for (const Markup &child : markup.children)
    append(child, text);
  text += markup.close;
}

} // namespace

std::string Markup::text() const {
  std::string text;
  append(*this, text);
  return text;
}

Document drawDocument(Random &random) { return DocumentBuilder(random).build(); }

} // namespace xpathc::differential
