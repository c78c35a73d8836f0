// Text stays text in each syntax.
#include "runtime/Output/Escapes.h"

#include <gtest/gtest.h>

namespace xpathc {
namespace {

template <class Write, class... Arguments>
std::string written(Write write, const Arguments &...arguments) {
  Writer out;
  write(out, arguments...);
  return std::string(out.pending());
}

TEST(Escapes, Xml) {
  EXPECT_EQ(written(writeXmlText, "]]>&<\"\r\n\t", false), "]]&gt;&amp;&lt;\"&#13;\n\t");
  EXPECT_EQ(written(writeXmlAttribute, "\"\n\t", false), "&quot;&#10;&#9;");
  EXPECT_EQ(written(writeXmlText, "\033\u009B", false), "\uFFFD\u009B");
  EXPECT_EQ(written(writeXmlText, "\u009B£\x7F<", true), "&#x009B;£&#x007F;&lt;");
}

TEST(Escapes, Json) {
  EXPECT_EQ(written(writeJsonString, "\"\\\n\001\u0085\u2028\u2029£€"),
            R"("\"\\\n\u0001\u0085\u2028\u2029£€")");
}

TEST(Escapes, Tables) {
  EXPECT_EQ(written(writeCsvCell, "a\tb"), "a\tb");
  EXPECT_EQ(written(writeCsvCell, "a\r"), "\"a\r\"");
  EXPECT_EQ(written(writeTsvCell, "\"a\"\t\\\r\n"), R"(\"a"\t\\\r\n)");
}

TEST(Escapes, Terminal) {
  EXPECT_EQ(written(writeVisible, "\033\u009B\r\n\t£"), "<U+001B><U+009B><U+000D>\n\t£");
}

TEST(Escapes, AreFoundAtEveryOffset) {
  for (size_t offset = 0; offset <= 40; ++offset) {
    std::string before(offset, 'a');
    std::string after(40 - offset, 'b');
    EXPECT_EQ(written(writeVisible, std::string(before).append("\u009B").append(after)),
              std::string(before).append("<U+009B>").append(after));
  }
}

TEST(Escapes, RepairsUtf8) { EXPECT_EQ(toValidUtf8("caf\xE9.é\xC2"), "caf\uFFFD.é\uFFFD"); }

} // namespace
} // namespace xpathc
