// Files, standard input and encodings.
#include "test/unit/Xml/Describe.h"

#include "runtime/Input/Transcoder.h"
#include "xpathc/Error.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <thread>

#include <unistd.h>

namespace xpathc::test {
namespace {

std::string errorOfFile(const std::string &path) {
  try {
    readXmlFile(path);
    return "";
  } catch (const Error &error) {
    return error.what();
  }
}

TEST(Input, ReadsAFile) {
  std::string path = testing::TempDir() + "input-" + std::to_string(getpid()) + ".xml";
  std::ofstream(path) << "<a>1</a>";
  EXPECT_EQ(describeTree(readXmlFile(path)), "(a '1')");
  std::filesystem::remove(path);
  EXPECT_EQ(errorOfFile(path), path + ": error: cannot open the file: No such file or directory");
  EXPECT_EQ(errorOfFile("."), ".: error: cannot read the file: Is a directory");
}

TEST(Input, ReadsAPipeOnStandardInput) {
  std::string xml = "<a>" + repeat("<b>1</b>", 100'000) + "</a>";
  int ends[2];
  ASSERT_EQ(pipe(ends), 0);
  int original = dup(STDIN_FILENO);
  dup2(ends[0], STDIN_FILENO);
  std::jthread writer([&] {
    EXPECT_EQ(write(ends[1], xml.data(), xml.size()), static_cast<ssize_t>(xml.size()));
    close(ends[1]);
  });
  EXPECT_EQ(readXmlFile("-", {.threads = 2}).size(), 200'002U);
  dup2(original, STDIN_FILENO);
  close(original);
  close(ends[0]);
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

} // namespace
} // namespace xpathc::test
