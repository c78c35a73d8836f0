// Files, standard input, and input that is not XML.
#include "test/unit/Xml/Describe.h"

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

TEST(Input, SaysWhatAForeignFileLooksLike) {
  using namespace std::string_view_literals;
  std::pair<std::string_view, std::string> files[] = {{"PK\3\4<a/>", "a zip archive"},
                                                      {" {\"a\": \"<b/>\"}", "JSON"},
                                                      {"[1, 2]", "JSON"},
                                                      {"\1\0\2<"sv, "binary data"},
                                                      {"a,b\n1,2\n", "plain text"}};
  for (const auto &[bytes, format] : files)
    for (bool recover : {false, true})
      EXPECT_EQ(describe(bytes, {.recover = recover}),
                "t: error: this looks like " + format + ", not XML");
}

} // namespace
} // namespace xpathc::test
