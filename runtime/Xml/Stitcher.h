// Joins fragments into one tree: matches their open ends, and resolves their names.
#pragma once

#include "runtime/Store/TagTable.h"
#include "runtime/Support/StringMap.h"
#include "runtime/Xml/Fragment.h"

#include <vector>

namespace xpathc {

/// What a fragment's local numbers mean in the document.
struct Placement {
  /// A stretch of nodes among which those with no parent in the fragment are children of `parent`.
  struct Run {
    NodeId end; ///< Local. The run starts where the one before it ends.
    NodeId parent;
  };

  NodeId firstNode = 0;
  uint64_t firstLine = 1;
  bool mayContinueText = false; ///< A CDATA section that is not yet scanned may follow.
  std::vector<Tag> tags;        ///< By local tag.
  std::vector<Run> runs;        ///< Each but the last ends with the end tag of its `parent`.
};

/// Takes the fragments in document order. It looks only at their events and open elements, so
/// that it is a small part of the work.
class Stitcher {
public:
  /// Tags are numbered in the order in which the document first uses them.
  explicit Stitcher(TagTable &tags);

  /// Throws Fault.
  void stitch(const Fragment &fragment, Placement &placement);

  /// The name of the innermost open element, of which there must be one.
  std::string_view openName() const { return tags_.qualifiedName(open_.back().tag); }

  /// How many end tags it takes to leave all the open elements that have one of these local names.
  size_t depthWithin(std::span<const std::string> localNames) const;

  /// Outermost first.
  std::vector<NodeId> openElements() const;

  /// Gives the open elements other ids, and goes on counting from `nodeCount`.
  void renumber(std::span<const NodeId> openElements, NodeId nodeCount);

private:
  /// A URI, as the one copy of it in `uris_`.
  using Uri = const std::string *;

  /// The URIs that a prefix is bound to, innermost last.
  using Bindings = std::vector<Uri>;

  struct OpenElement {
    NodeId node;
    Tag tag;
    uint32_t declarationCount;
  };

  /// What one of the fragment's names meant when it was last used.
  struct Meaning {
    const Bindings *bindings = nullptr;
    Uri uri = nullptr;
    Tag tag = 0;
  };

  void apply(const Fragment &fragment, const Fragment::Event &event, Placement &placement);
  Tag resolve(const NameTable &names, NameRef name, size_t position);
  Bindings &bindingsOf(std::string_view prefix);
  void bind(std::string_view prefix, std::string_view uri);
  void unbind(uint32_t count);
  NodeId closeElement(std::string_view name, size_t position);
  void requireDistinct(Tag attribute, size_t position);

  TagTable &tags_;
  NodeId nodeCount_ = rootNode + 1;
  std::vector<OpenElement> open_;

  StringSet uris_;
  StringMap<Bindings> prefixes_;
  Bindings noNamespace_;
  std::vector<Bindings *> declarations_; ///< Those in scope, innermost last.
  std::vector<Meaning> meanings_;        ///< By NameRef.

  uint64_t attributeSet_ = 0;
  std::vector<uint64_t> lastAttributeSet_; ///< By NameId.
};

} // namespace xpathc
