// How the encoding is found, and what happens to bytes that do not fit it.
#include "test/unit/Xml/Describe.h"

#include "runtime/Input/Transcoder.h"

#include <gtest/gtest.h>

#include <iconv.h>

namespace xpathc::test {
namespace {

const std::string mark = "\xEF\xBB\xBF";

std::string encode(std::string text, const char *encoding) {
  std::string bytes(4 * text.size(), '\0');
  char *in = text.data();
  char *out = bytes.data();
  size_t inSize = text.size();
  size_t outSize = bytes.size();
  iconv_t converter = iconv_open(encoding, "UTF-8");
  EXPECT_EQ(iconv(converter, &in, &inSize, &out, &outSize), 0U) << encoding;
  iconv_close(converter);
  return bytes.substr(0, bytes.size() - outSize);
}

std::string declaring(const std::string &encoding, const std::string &element) {
  return "<?xml version=\"1.0\" encoding=\"" + encoding + "\"?>" + element;
}

TEST(Encodings, SkipTheByteOrderMark) {
  EXPECT_EQ(describe("\xEF\xBB\xBF<?xml version='1.0' encoding='utf-8'?><a>é</a>"), "(a 'é')");
  EXPECT_TRUE(describe("\xEF\xBB\xBF<a>&</a>").starts_with("t:1:4:"));
}

TEST(Encodings, DecodeLatin1) {
  std::string declaration = "<?xml version='1.0'" + repeat(" ", 1000) + "encoding='ISO-8859-1'?>";
  EXPECT_TRUE(describe(declaration + "<\xE9>" + repeat("caf\xE9 au lait \xFF", 9000) + "</\xE9>") ==
              "(é '" + repeat("café au lait ÿ", 9000) + "')");
}

TEST(Encodings, SplitACharacterBetweenReads) {
  std::unique_ptr<ByteSource> source = transcodeToUtf8(openMemory("\xE9"), "latin1");
  std::string text;
  for (char byte = 0; source->read({&byte, 1});)
    text += byte;
  EXPECT_EQ(text, "é");
}

TEST(Encodings, RefuseWhatDoesNotFit) {
  EXPECT_EQ(describe("<?xml version='1.0' encoding='US-ASCII'?>\n<a>é</a>"),
            "t:2:4: error: the bytes here are not valid US-ASCII");
}

TEST(Encodings, DecodeWideOnesWithOrWithoutAMark) {
  std::string text = repeat("né𝄞", 9000);
  std::string element = "<a>" + text + "</a>";
  for (const char *encoding : {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
    std::string declared = declaring(std::string(encoding, 6), element);
    for (const std::string &xml :
         {element, "\n" + element, mark + element, declared, mark + declared})
      EXPECT_TRUE(describe(encode(xml, encoding), {.strict = true}) == "(a '" + text + "')")
          << encoding;
  }
}

TEST(Encodings, DecodeWhatIsDeclared) {
  std::pair<const char *, const char *> samples[] = {
      {"windows-1251", "чай"}, {"Shift_JIS", "ソフト表"}, {"ISO-2022-JP", "語a"},
      {"GB18030", "语𝄞"},      {"IBM037", "é["},          {"IBM500", "é["},
      {"IBM1026", "ğ"}};
  for (auto [encoding, sample] : samples) {
    std::string text = repeat(sample, 20'000);
    std::string bytes = encode(declaring(encoding, "<a>" + text + "</a>"), encoding);
    EXPECT_TRUE(describe(bytes) == "(a '" + text + "')") << encoding;
    EXPECT_EQ(warningsOf(bytes), "");
  }
}

TEST(Encodings, FollowTheOption) {
  EXPECT_EQ(describe(declaring("UTF-8", "<a>9\x96</a>"), {.encoding = "windows-1252"}), "(a '9–')");
  EXPECT_EQ(describe(encode(mark + "<a>é</a>", "UTF-16BE"), {.encoding = "utf-16"}), "(a 'é')");
  EXPECT_EQ(describe(encode("<a>é</a>", "IBM037"), {.encoding = "IBM037"}), "(a 'é')");
  EXPECT_TRUE(contains(warningsOf(mark + "<a/>", {.encoding = "latin1"}), "byte order mark"));
  EXPECT_TRUE(contains(describe("<a/>", {.encoding = "CP1252//IGNORE"}), "is not known"));
}

TEST(Encodings, ForgiveSlipsUnlessStrict) {
  std::string element = "<a>é</a>";
  for (const std::string &xml : {"\r\n " + declaring("UTF-8", element),
                                 repeat(" ", 2000) + declaring("latin1", "<a>\xE9</a>"),
                                 declaring("UTF-16", element), mark + declaring("latin1", element),
                                 encode(mark + "\n" + declaring("UTF-16", element), "UTF-16LE"),
                                 encode(mark + declaring("UTF-8", element), "UTF-16LE"),
                                 encode(declaring("UTF-16LE", element), "UTF-16BE")}) {
    EXPECT_EQ(describe(xml), "(a 'é')");
    EXPECT_TRUE(contains(warningsOf(xml), "warning"));
    EXPECT_TRUE(contains(describeExactly(xml, {.strict = true}), "--strict"));
  }
  EXPECT_TRUE(describe("\n\n <?xml version='1.0'?><a>&</a>").starts_with("t:3:26:"));
}

TEST(Encodings, WarnOfAnUnlikelyDeclaration) {
  EXPECT_TRUE(contains(warningsOf(declaring("latin1", "<a>é</a>")), "--encoding UTF-8"));
  EXPECT_TRUE(contains(warningsOf(declaring("latin1", "<a>\x80</a>")), "--encoding windows-1252"));
  EXPECT_EQ(warningsOf(declaring("latin1", "<a>\xE9</a>")), "");
}

TEST(Encodings, NameThePlaceAndTheOption) {
  std::string loneSurrogate =
      encode("<a>\né", "UTF-16LE") + "\x01\xD8" + encode("</a>", "UTF-16LE");
  std::pair<std::string, const char *> cases[] = {
      {declaring("windows-1252", "\n<a>\xE9\x81</a>"), "t:2:5:"},
      {loneSurrogate, "t:2:2:"},
      {encode("<a/>", "UTF-16LE") + "\n", "t:1:5:"},
      {declaring("Klingon", "<a/>"), "t:1:1:"},
      {encode("<?xml version='1.0'?><a/>", "IBM037"), "t:1:1:"}};
  for (const auto &[xml, place] : cases) {
    std::string report = describeExactly(xml, {});
    EXPECT_TRUE(report.starts_with(place) && contains(report, "--encoding NAME")) << report;
  }
}

} // namespace
} // namespace xpathc::test
