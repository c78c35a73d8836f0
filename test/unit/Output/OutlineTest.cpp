// The outline's counts, spellings, folds and bounds.
#include "runtime/Output/Outline.h"
#include "runtime/Xml/Reader.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace xpathc {
namespace {

std::string outlineOf(const std::vector<std::string> &documents, OutlineOptions options = {}) {
  Outline outline;
  for (const std::string &document : documents)
    outline.add(readXmlText(document));
  Writer out;
  outline.print(out, options);
  return std::string(out.pending());
}

TEST(Outline, CountsPathsOverDocuments) {
  EXPECT_EQ(outlineOf({"<a> <b/><b> x\n y\u009B </b></a>", "<a i='1'><b/></a>"}), R"(a     2
  @i  1  "1"
  b   3  "x y<U+009B>"
)");
  EXPECT_EQ(outlineOf({}), "");
}

TEST(Outline, StopsAtTheDepth) {
  EXPECT_EQ(outlineOf({"<a i=''><b/><c/></a>"}, {.depth = 1}), R"(a     1  (2 more inside)
  @i  1
)");
}

TEST(Outline, SpellsNamesAsAQueryMust) {
  EXPECT_EQ(outlineOf({R"(<a xmlns="u" xmlns:p="v" xml:lang=""><q:b xmlns:q="v"/>
                          <p:c xmlns:p="it's"/><d xmlns=""/></a>)"}),
            R"(_:a          1
  @xml:lang  1
  p:b        1
  n1:c       1
  d          1

_: is u
p: is v
n1: needs --ns n1='it'\''s'
)");
}

TEST(Outline, UsesOnlyPrefixesThatEveryRootBinds) {
  EXPECT_EQ(outlineOf({"<p:a xmlns:p='u'/>", "<p:a xmlns:p='v'/>"}), R"(p:a   1
n1:a  1

p: needs --ns p='u'
n1: needs --ns n1='v'
)");
}

TEST(Outline, FoldsWhatCameBeforeTheRecursion) {
  std::string text = outlineOf({"<r><x><a><b/></a></x></r>", "<r><a><a><b/></a></a></r>"});
  EXPECT_EQ(text.substr(0, text.find("\n\n")), R"(r      2
  x    1
    a  1  (folded)
  a    1  (recursive, 3 in all)
    b  2
    a  1  (folded))");
}

TEST(Outline, IsShortForDeepAndWideDocuments) {
  constexpr int size = 60'000;
  std::string deep;
  std::string wide = "<r>";
  for (int index = 0; index < size; ++index) {
    deep += "<e" + std::to_string(index) + ">";
    wide += "<e" + std::to_string(index) + "/>";
  }
  for (int index = size - 1; index >= 0; --index)
    deep += "</e" + std::to_string(index) + ">";
  std::string text = outlineOf({deep, wide + "</r>"});
  EXPECT_LT(std::ranges::count(text, '\n'), 150);
  EXPECT_NE(text.find("(59900 more inside)"), std::string::npos);
  EXPECT_NE(text.find("This outline is cut"), std::string::npos);
}

} // namespace
} // namespace xpathc
