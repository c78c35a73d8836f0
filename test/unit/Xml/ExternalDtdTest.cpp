// Which files a DTD is read from, and which it must not reach.
#include "test/unit/Xml/Describe.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>

#include <sys/stat.h>
#include <unistd.h>

namespace xpathc::test {
namespace {

namespace fs = std::filesystem;

const std::string entity = "<!ENTITY e 'read'>";

std::string naming(const std::string &systemId) {
  return "<!DOCTYPE a SYSTEM '" + systemId + "'><a>&e;</a>";
}

std::string including(const std::string &systemId) {
  return "<!ENTITY % part SYSTEM '" + systemId + "'>%part;";
}

class ExternalDtd : public testing::Test {
protected:
  void SetUp() override { fs::create_directories(pathOf("own/sub")); }
  void TearDown() override { fs::remove_all(root_); }

  std::string pathOf(const std::string &name) const { return root_ / name; }

  std::string write(const std::string &name, const std::string &content) const {
    std::ofstream(pathOf(name)) << content;
    return pathOf(name);
  }

  /// The tree, or the report of the error, for a document in the folder "own".
  std::string read(const std::string &xml,
                   const ReadOptions &options = {.readsLocalDtd = true}) const {
    try {
      return describeTree(readXmlFile(write("own/a.xml", xml), options));
    } catch (const Error &error) {
      return error.report();
    }
  }

private:
  fs::path root_ = testing::TempDir() + "dtd-" + std::to_string(getpid());
};

TEST_F(ExternalDtd, IsReadFromTheOwnFolder) {
  write("own/a.dtd", including("b.ent") + "<!ATTLIST a k CDATA 'v'>");
  write("own/b.ent", "<?xml encoding='ISO-8859-1'?><!ENTITY e '\xE9'>");
  fs::create_symlink("a.dtd", pathOf("own/link.dtd"));
  for (const char *systemId : {"a.dtd", "./a.dtd", "link.dtd"})
    EXPECT_EQ(read(naming(systemId)), "(a @k=v 'é')");
  EXPECT_EQ(read("<!DOCTYPE a SYSTEM 'a.dtd' [" + entity + "]><a>&e;</a>"), "(a @k=v 'read')");
  EXPECT_EQ(read(naming("a.dtd") + "&", {.recover = true, .readsLocalDtd = true}), "(a @k=v 'é')");
  EXPECT_TRUE(contains(read(naming("a.dtd"), {}), "--dtd"));
}

TEST_F(ExternalDtd, IsSkippedAnywhereElse) {
  for (const char *name : {"out.dtd", "own/a.dtd", "own/sub/a.dtd", "own/a.txt"})
    write(name, entity);
  fs::create_symlink("../out.dtd", pathOf("own/out.dtd"));
  fs::create_symlink("a.txt", pathOf("own/text.dtd"));
  fs::create_directory(pathOf("own/folder.dtd"));
  ASSERT_EQ(mkfifo(pathOf("own/pipe.dtd").c_str(), 0600), 0);
  std::string ids[] = {"../out.dtd",
                       "sub/a.dtd",
                       "a.txt",
                       "out.dtd",
                       "text.dtd",
                       "folder.dtd",
                       "pipe.dtd",
                       "missing.dtd",
                       pathOf("own/a.dtd"),
                       "file://" + pathOf("own/a.dtd")};
  for (const std::string &systemId : ids) {
    write("own/outer.dtd", including(systemId));
    for (const std::string &report : {read(naming(systemId)), read(naming("outer.dtd"))})
      EXPECT_TRUE(contains(report, "'e' is not declared") && contains(report, "--dtd")) << systemId;
  }
}

TEST_F(ExternalDtd, IsSkippedForStandardInput) {
  write("own/a.dtd", entity);
  fs::path original = fs::current_path();
  fs::current_path(pathOf("own"));
  EXPECT_THROW(readXml(openMemory(naming("a.dtd")), "-", {.readsLocalDtd = true}), Error);
  EXPECT_NO_THROW(readXml(openMemory(naming("a.dtd")), "a.xml", {.readsLocalDtd = true}));
  fs::current_path(original);
}

TEST_F(ExternalDtd, MayBeGiven) {
  write("b.mod", entity);
  write("own/a.dtd", "<!ENTITY e 'local'>");
  ReadOptions options{.dtd = write("given.txt", including("b.mod")), .readsLocalDtd = true};
  EXPECT_EQ(read(naming("a.dtd"), options), "(a 'read')");
  EXPECT_EQ(read("<a>&e;</a>", options), "(a 'read')");
  EXPECT_EQ(read("<!DOCTYPE a [<!ENTITY % p SYSTEM 'sub/b.ent'>%p;]><a>&e;</a>", options),
            "(a 'read')");
  EXPECT_TRUE(contains(read("<a/>", {.dtd = pathOf("missing.dtd")}), "cannot open"));
}

TEST_F(ExternalDtd, NeverReadsAGeneralEntity) {
  write("own/a.dtd", "<!ENTITY e SYSTEM 'b.ent'>");
  write("own/b.ent", "text");
  EXPECT_TRUE(contains(read(naming("a.dtd")), "never read"));
}

TEST_F(ExternalDtd, ReportsItsOwnMistakes) {
  write("own/a.dtd", "\n<!ENTITY>");
  EXPECT_TRUE(contains(read(naming("a.dtd")), "line 2 of the DTD 'a.dtd'"));
  write("own/a.dtd", including("a.dtd"));
  EXPECT_TRUE(contains(read(naming("a.dtd")), "recursive"));
  write("own/b.ent", "");
  write("own/a.dtd", including("b.ent") + repeat("%part;", 2000));
  EXPECT_TRUE(contains(read(naming("a.dtd")), "limit"));
}

TEST_F(ExternalDtd, IsNotRememberedPastAChange) {
  write("own/a.dtd", including("b.ent"));
  for (std::string text : {"1", "1", "2"}) {
    write("own/b.ent", "<!ENTITY e '" + text + "'>");
    EXPECT_EQ(read(naming("a.dtd")), "(a '" + text + "')");
  }
}

} // namespace
} // namespace xpathc::test
