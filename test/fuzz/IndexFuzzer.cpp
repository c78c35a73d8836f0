// The input is a list of changes to a sound index. Damage is reported, or else changes nothing that
// is read. And with its checksums made to fit, a forged table of contents is still safe to open.
#include "runtime/Index/IndexFile.h"
#include "runtime/Index/IndexWriter.h"
#include "runtime/Input/ByteSource.h"
#include "test/fuzz/Fuzzer.h"
#include "test/unit/Xml/Describe.h"

#include <filesystem>

#include <unistd.h>

namespace xpathc::fuzz {
namespace {

using namespace index;

std::string makeIndex() {
  std::string path =
      std::filesystem::temp_directory_path() / ("xpathc-fuzz-" + std::to_string(getpid()));
  std::string xml = "<all>" + test::repeat(sampleXml, 16) + "</all>";
  Store store(readXmlText(xml, "sample", {.projection = {.lines = true}}), "sample");
  IndexWriter writer(path);
  writer.add(IndexWriter::Document(store));
  writer.finish();
  std::string bytes = readAll(*openFile(path));
  std::filesystem::remove(path);
  return bytes;
}

/// Each three bytes are a place and a value.
void applyChanges(std::string_view changes, std::span<char> target) {
  for (; changes.size() >= 3; changes.remove_prefix(3)) {
    size_t place = static_cast<uint8_t>(changes[0]) << 8 | static_cast<uint8_t>(changes[1]);
    target[place % target.size()] = changes[2];
  }
}

std::unique_ptr<Store> openAndCheck(std::string_view bytes) {
  Column<char> copy;
  copy.append(bytes);
  std::unique_ptr<Store> store = IndexFile::adopt(std::move(copy), "fuzz")->document(0);
  store->nodes(contentParts | LinesPart);
  store->checkedAnalysis();
  return store;
}

std::string readEverything(std::string_view bytes) {
  std::unique_ptr<Store> store = openAndCheck(bytes);
  std::string all = store->name() + test::describeTree(store->nodes());
  for (uint32_t line : store->nodes().line)
    all += std::to_string(line);
  NodeTest name = NodeTest::named(NodeKind::Attribute, "k");
  for (uint32_t row : store->valueIndex(name).candidates("2"))
    all += std::to_string(store->stream(name).start[row]);
  return all;
}

template <class T> T readAt(std::string_view bytes, uint64_t offset) {
  T value;
  std::memcpy(&value, bytes.data() + offset, sizeof value);
  return value;
}

template <class T> void writeAt(std::string &bytes, uint64_t offset, const T &value) {
  bytes.replace(offset, sizeof value, bytesOf(&value));
}

void forgeContents(std::string &bytes, std::string_view changes) {
  auto header = readAt<Header>(bytes, 0);
  auto entry = readAt<Extent>(bytes, header.directory.offset);
  applyChanges(changes, std::span(bytes).subspan(entry.offset, entry.size));

  auto seal = [&](Extent &extent) {
    if (extent.offset <= bytes.size())
      extent.checksum = hashBytes(std::string_view(bytes).substr(extent.offset, extent.size));
  };
  auto contents = readAt<Contents>(bytes, entry.offset);
  for (Extent &section : contents.sections)
    seal(section);
  writeAt(bytes, entry.offset, contents);
  seal(entry);
  writeAt(bytes, header.directory.offset, entry);
  seal(header.directory);
  header.checksum = checksumOf(header);
  writeAt(bytes, 0, header);
}

void check(char mode, std::string_view changes) {
  static const std::string sound = makeIndex();
  static const std::string expected = readEverything(sound);
  std::string bytes = sound;
  try {
    if (mode == 'f') {
      forgeContents(bytes, changes);
      openAndCheck(bytes);
      return;
    }
    applyChanges(changes, bytes);
    if (mode == 'c')
      bytes.resize(1 + hashBytes(changes) % bytes.size());
    expectEqual(readEverything(bytes), expected, "damage went unnoticed");
  } catch (const Error &error) {
    expectEqual(error.cause().substr(0, 10), "this index", "the error does not blame the index");
  }
}

} // namespace
} // namespace xpathc::fuzz

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (std::string_view input = xpathc::fuzz::textOf(data, size); !input.empty())
    xpathc::fuzz::check(input[0], input.substr(1));
  return 0;
}
