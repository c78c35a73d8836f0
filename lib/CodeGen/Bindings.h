// The generated code's view of the document, and the manifest that says what to bind for it.
#pragma once

#include "lib/CodeGen/Nodes.h"
#include "runtime/Kernels/Manifest.h"
#include "runtime/Store/IndexTree.h"
#include "runtime/Store/PrimeIndex.h"

namespace xpathc::codegen {

struct DivisorValue {
  U64 inverse;
  U64 limit;
  U64 lowBit;
};

/// Whatever does not change during a run is loaded ahead of the loops that use it.
class Bindings {
public:
  explicit Bindings(Manifest &manifest)
      : manifest_(manifest), frame_(Ptr<Frame>::of(Emitter::current().argument())) {}

  Ptr<Frame> frame() const { return frame_; }

  template <class Member> Val<Member> get(Member Frame::*member) const {
    return once([&] { return frame_.get(member); });
  }

  /// Like `get`, for a column of the document.
  template <class Member> Val<Member> column(Member Frame::*member, Part part) const {
    manifest_.parts |= part;
    return get(member);
  }

  /// For a function of the runtime that reads the frame's `tag`, `end` or `parent`.
  Ptr<Frame> frameWithNodes() const {
    manifest_.parts |= StructurePart;
    return frame_;
  }

  /// The rows of `all` that the frame's part takes. Only the outermost loop may ask.
  Range partOf(const Range &all);

  U32 valueIndex(const NodeTest &test);
  List stream(const NodeTest &test);
  Ptr<const PrimeLabel> labels(const NodeTest &test);
  Ptr<const IndexTree> indexTree(const NodeTest &test);
  Ptr<const PathId> paths(const NodeTest &test);
  DivisorValue divisor(const std::vector<NodeTest> &names);
  Ptr<const Cell> variable(const VariableSlot &slot);

  Node node(U32 id) const {
    return {id, column(&Frame::end, StructurePart), column(&Frame::parent, StructurePart), id};
  }
  /// The children of a node, as ids.
  void forEachChild(U32 id, const std::function<void(U32 child)> &visit);
  Bool hasKind(U32 id, KindSet kinds) const;
  Bool passes(U32 id, const NodeTest &test);

  /// `kinds` are those that the node may have.
  String stringValue(const Node &node, KindSet kinds) const;

  /// Asks the memory for the string values of the nodes that come after `node` in its list.
  void prefetchValues(const Node &node, KindSet kinds) const;

private:
  Ptr<const Stream> streamAddress(const NodeTest &test);

  Manifest &manifest_;
  Ptr<Frame> frame_;
  std::map<NodeTest, uint32_t> streamSlots_;
};

/// A string variable.
class StringVar {
public:
  StringVar();

  String operator*() const { return {*data_, *size_}; }
  void set(String value) const;

private:
  Var<const char *> data_;
  Var<uint64_t> size_;
};

String literal(std::string_view text);
void storeText(Ptr<Text> address, String value);

} // namespace xpathc::codegen
