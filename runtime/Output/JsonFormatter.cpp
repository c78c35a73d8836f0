// The formats json and jsonl: an object for each result.
#include "runtime/Output/Escapes.h"
#include "runtime/Output/Formatter.h"
#include "runtime/Support/Utf8.h"

#include <cmath>

namespace xpathc {
namespace {

/// In the order of NodeKind.
constexpr std::string_view kindNames[] = {
    "root", "element", "attribute", "namespace", "text", "comment", "processing-instruction"};

std::string quoted(std::string_view text) {
  Writer out;
  writeJsonString(out, text);
  return std::string(out.pending());
}

/// The members that a node's tag decides, each followed by a comma.
std::string describeTag(const TagTable &tags, Tag tag) {
  NodeKind kind = kindOf(tag);
  std::string members = "\"kind\":" + quoted(kindNames[static_cast<int>(kind)]) + ",";
  if (kindSet(kind) & kindSet(NodeKind::Root, NodeKind::Text, NodeKind::Comment))
    return members;
  members += "\"name\":" + quoted(tags.qualifiedName(tag)) + ",";
  if (kind == NodeKind::Element || kind == NodeKind::Attribute)
    members += "\"namespace\":" + (tags.uri(tag).empty() ? "null" : quoted(tags.uri(tag))) + ",";
  return members;
}

class JsonFormatter : public Formatter {
public:
  JsonFormatter(const Layout &layout, std::string_view file, Writer &out)
      : manifest_(layout.manifest), options_(layout.options), out_(out) {
    FieldNames names = fieldNames(manifest_);
    opening_ = options_.format == Format::Json ? ",\n{" : "{";
    if (options_.withFile)
      opening_ += quoted(names.file) + ":" + quoted(toValidUtf8(file)) + ",";
    if (options_.withLine)
      opening_ += quoted(names.line) + ":";
    for (const std::string &name : names.cells)
      keys_.push_back((keys_.empty() ? "" : ",") + quoted(name) + ":");
  }

  void write(const Result &result) override {
    out_.put(opening_);
    if (options_.withLine)
      writeLine(result.line);
    if (describesNodes(manifest_))
      describeNode(*result.nodes, *result.cells[0].nodes);
    for (size_t column = 0; column < keys_.size(); ++column) {
      out_.put(keys_[column]);
      if (isNodeCell(manifest_.cells[column]))
        writeValues(result.nodes, nodesOf(result.cells[column]), isSingle(column));
      else
        writeScalar(result.cells[column], manifest_.cells[column]);
    }
    out_.put('}');
    if (options_.format == Format::JsonLines)
      out_.put(options_.terminator);
  }

private:
  /// A row's shape must not follow the plan, so Tuples get no say here.
  bool isSingle(size_t column) const {
    return manifest_.shape == ResultShape::Nodes ||
           (column < manifest_.isSingle.size() && manifest_.isSingle[column]);
  }

  void writeLine(uint32_t line) {
    if (line == 0)
      out_.put("null");
    else
      out_.putNumber(line);
    out_.put(',');
  }

  void describeNode(const NodeTable &nodes, NodeId node) {
    if (descriptions_.empty())
      descriptions_.resize(nodes.tags.size());
    std::string &description = descriptions_[indexOf(nodes.tag[node])];
    if (description.empty())
      description = describeTag(nodes.tags, nodes.tag[node]);
    out_.put(description);
    if (nodes.kind(node) == NodeKind::Element)
      writeAttributes(nodes, node);
  }

  void writeAttributes(const NodeTable &nodes, NodeId element) {
    out_.put("\"attributes\":{");
    NodeId child = nodes.firstChild(element);
    bool isFirst = true;
    for (NodeId attribute = element + 1; attribute < child; ++attribute) {
      if (nodes.kind(attribute) != NodeKind::Attribute)
        continue;
      if (!std::exchange(isFirst, false))
        out_.put(',');
      writeJsonString(out_, nodes.tags.qualifiedName(nodes.tag[attribute]));
      out_.put(':');
      writeJsonString(out_, nodes.stringValue(attribute));
    }
    out_.put("},");
  }

  void writeValues(const NodeTable *nodes, std::span<const NodeId> ids, bool single) {
    if (single) {
      if (ids.empty())
        out_.put("null");
      else
        writeJsonString(out_, nodes->stringValue(ids[0]));
      return;
    }
    out_.put('[');
    for (size_t index = 0; index < ids.size(); ++index) {
      if (index > 0)
        out_.put(',');
      writeJsonString(out_, nodes->stringValue(ids[index]));
    }
    out_.put(']');
  }

  void writeScalar(const Cell &cell, CellType type) {
    if (type == CellType::String)
      writeComputedString(cell.text);
    else if (type == CellType::Number && !std::isfinite(cell.number))
      out_.put("null");
    else
      out_.put(scalarText(cell, type, number_));
  }

  /// It may be a file's or a query's name, which need not be UTF-8.
  void writeComputedString(std::string_view text) {
    unsigned char allBits = 0;
    for (char byte : text)
      allBits |= byte;
    if (allBits < 0x80 || findInvalidUtf8(text) == std::string_view::npos)
      writeJsonString(out_, text);
    else
      writeJsonString(out_, toValidUtf8(text));
  }

  const Manifest &manifest_;
  PrintOptions options_;
  Writer &out_;
  std::string opening_; ///< What every object starts with.
  std::vector<std::string> keys_;
  std::vector<std::string> descriptions_; ///< For each tag. Empty until it is needed.
  std::string number_;
};

} // namespace

std::unique_ptr<Formatter> makeJsonFormatter(const Layout &layout, std::string_view file,
                                             Writer &out) {
  return std::make_unique<JsonFormatter>(layout, file, out);
}

} // namespace xpathc
