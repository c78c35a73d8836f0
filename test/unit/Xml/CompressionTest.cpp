// Compressed input, whole and broken, in each format.
#include "test/unit/Xml/Describe.h"

#include "runtime/Input/Decompressor.h"

#include <bzlib.h>
#include <gtest/gtest.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

namespace xpathc::test {
namespace {

std::string roomFor(const std::string &text) { return std::string(2 * text.size() + 1000, '\0'); }
uint8_t *bytesOf(std::string &text) { return reinterpret_cast<uint8_t *>(text.data()); }

std::string gzip(std::string text) {
  std::string out = roomFor(text);
  z_stream stream{};
  deflateInit2(&stream, 1, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
  stream.next_in = bytesOf(text);
  stream.avail_in = text.size();
  stream.next_out = bytesOf(out);
  stream.avail_out = out.size();
  deflate(&stream, Z_FINISH);
  deflateEnd(&stream);
  return out.substr(0, stream.total_out);
}

std::string bzip2(std::string text) {
  std::string out = roomFor(text);
  unsigned size = out.size();
  BZ2_bzBuffToBuffCompress(out.data(), &size, text.data(), text.size(), 1, 0, 0);
  return out.substr(0, size);
}

std::string xz(std::string text) {
  std::string out = roomFor(text);
  size_t size = 0;
  EXPECT_EQ(lzma_easy_buffer_encode(0, LZMA_CHECK_CRC32, nullptr, bytesOf(text), text.size(),
                                    bytesOf(out), &size, out.size()),
            LZMA_OK);
  return out.substr(0, size);
}

std::string zstd(std::string text) {
  std::string out = roomFor(text);
  ZSTD_CCtx *context = ZSTD_createCCtx();
  ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, 1);
  size_t size = ZSTD_compress2(context, out.data(), out.size(), text.data(), text.size());
  ZSTD_freeCCtx(context);
  return out.substr(0, size);
}

using Compressed = testing::TestWithParam<std::string (*)(std::string)>;

INSTANTIATE_TEST_SUITE_P(Formats, Compressed, testing::Values(gzip, bzip2, xz, zstd));

std::string manyElements() {
  std::string xml;
  for (int number = 0; number < 40'000; ++number)
    xml.append("<b>").append(std::to_string(number * 7919)).append("</b>");
  return xml;
}

TEST_P(Compressed, ReadsAsThePlainText) {
  std::string xml = "<a>" + manyElements() + "</a>";
  for (unsigned threads : {1, 3})
    EXPECT_TRUE(describe(GetParam()(xml), {.threads = threads, .chunkSize = 9000}) ==
                describe(xml));
}

TEST_P(Compressed, MayHaveMembersAndPadding) {
  auto compress = GetParam();
  std::string zeros(70'001, '\0');
  EXPECT_EQ(describe(compress("<a>1") + compress("") + zeros + compress("2</a>") + zeros),
            "(a '12')");
  EXPECT_TRUE(contains(describe(compress("<a/>") + "something that is no member"), "corrupt"));
  EXPECT_TRUE(contains(describe(compress("")), "empty"));
}

TEST_P(Compressed, IsRefusedWhereverItIsCut) {
  std::string bytes = GetParam()("<a>text</a>");
  for (size_t size = 6; size < bytes.size(); ++size)
    EXPECT_TRUE(contains(describe(bytes.substr(0, size)), "cut short")) << size;
}

TEST_P(Compressed, RecoveryNamesTheCutWhereverItIs) {
  std::string bytes = GetParam()("<a>text</a>");
  for (size_t size = 6; size < bytes.size(); ++size) {
    std::string warnings;
    auto warn = [&](const Error &warning) { warnings += warning.cause(); };
    std::string outcome = describe(bytes.substr(0, size), {.recover = true, .warn = warn});
    EXPECT_TRUE(contains(outcome + warnings, "cut short")) << size;
  }
  EXPECT_EQ(describe(bytes.substr(0, bytes.size() - 1), {.recover = true}).substr(0, 7), "(a 'tex");
}

TEST_P(Compressed, CorruptionWinsOverAnXmlError) {
  std::string bytes = GetParam()("<a></c>" + manyElements());
  EXPECT_TRUE(contains(describe(bytes, {.chunkSize = 1000}), "does not match"));
  bytes[bytes.size() - 3] ^= 0x55;
  EXPECT_TRUE(contains(describe(bytes, {.chunkSize = 1000}), "corrupt"));
}

TEST(Decompress, PassesOtherInputThrough) {
  std::unique_ptr<ByteSource> source = decompress(openMemory("any bytes"), "t");
  EXPECT_EQ(source->sizeHint(), 9U);
  EXPECT_EQ(readAll(*source), "any bytes");
}

TEST(Decompress, SkipsASkippableZstdFrame) {
  EXPECT_EQ(describe(std::string("\x50\x2A\x4D\x18\1\0\0\0x", 9) + zstd("<a/>")), "(a)");
}

} // namespace
} // namespace xpathc::test
