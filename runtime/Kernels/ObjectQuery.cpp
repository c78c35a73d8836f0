// Writes a Manifest as bytes, and reads it back. A number takes seven bits of each byte, the lowest
// first, and a string or a list comes after its size.
#include "runtime/Kernels/ObjectQuery.h"

const char xpathc_abi_1 = 1; // NOLINT(readability-identifier-naming)

namespace xpathc {
namespace {

constexpr uint8_t moreBytes = 0x80;

struct Encoder {
  void number(uint64_t &value) {
    uint64_t rest = value;
    for (; rest >= moreBytes; rest >>= 7)
      bytes += static_cast<char>(rest | moreBytes);
    bytes += static_cast<char>(rest);
  }

  void characters(const std::string &text) { bytes += text; }
  static bool hasMore() { return true; }

  std::string bytes;
};

struct Decoder {
  void number(uint64_t &value) {
    value = 0;
    uint8_t byte = moreBytes;
    for (unsigned shift = 0; byte & moreBytes; shift += 7) {
      byte = bytes.at(next++);
      value |= static_cast<uint64_t>(byte & ~moreBytes) << shift;
    }
  }

  void characters(std::string &text) { next += bytes.copy(text.data(), text.size(), next); }
  bool hasMore() const { return next < bytes.size(); }

  std::string_view bytes;
  size_t next = 0;
};

/// Lists the fields once, for both directions.
template <class Coder> class Fields {
public:
  explicit Fields(Coder &coder) : coder_(coder) {}

  void visit(Manifest &manifest) {
    all(manifest.streams, manifest.indexTrees, manifest.valueIndexes, manifest.matchTables,
        manifest.divisors, manifest.variables, manifest.names);
    all(manifest.projection.textNodes, manifest.projection.text, manifest.projection.attributes,
        manifest.projection.lines);
    all(manifest.parts, manifest.needsAnalysis, manifest.needsChildDirectory,
        manifest.needsNamespaceNodes);
    all(manifest.shape, manifest.cells, manifest.isSingle, manifest.resultKinds,
        manifest.columnNames);
    // Objects from before there was streaming end here.
    if (coder_.hasMore())
      all(manifest.streaming.toFind, manifest.streaming.toPrint, manifest.streaming.aggregate,
          manifest.isDivisible, manifest.printedNames, manifest.projection.textWithin);
  }

private:
  void all(auto &...fields) { (visit(fields), ...); }

  void visit(NodeTest &test) { all(test.kinds, test.scope, test.space, test.localName); }
  void visit(VariableSlot &slot) { all(slot.name, slot.type); }
  void visit(PatternStep &step) { all(step.axis, step.test); }
  void visit(RecordPlan &records) { all(records.paths, records.obstacle, records.place); }
  void visit(NameUse &use) { all(use.test, use.place); }

  void visit(Place &place) {
    all(place.file, place.line, place.column, place.excerpt, place.excerptColumn);
  }

  void visit(std::string &text) {
    visitSize(text);
    coder_.characters(text);
  }

  template <class Item> void visit(std::vector<Item> &items) {
    visitSize(items);
    for (size_t index = 0; index < items.size(); ++index) {
      Item item = std::move(items[index]);
      visit(item);
      items[index] = std::move(item);
    }
  }

  template <class Number>
    requires std::is_scalar_v<Number>
  void visit(Number &value) {
    auto wide = static_cast<uint64_t>(value);
    coder_.number(wide);
    value = static_cast<Number>(wide);
  }

  void visitSize(auto &list) {
    uint64_t size = list.size();
    coder_.number(size);
    list.resize(size);
  }

  Coder &coder_;
};

} // namespace

std::string encodeManifest(Manifest manifest) {
  Encoder encoder;
  Fields(encoder).visit(manifest);
  return std::move(encoder.bytes);
}

Manifest manifestOf(const xpathc_query &query) {
  Manifest manifest;
  Decoder decoder{{query.manifest, query.manifestSize}};
  Fields(decoder).visit(manifest);
  return manifest;
}

} // namespace xpathc
