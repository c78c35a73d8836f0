// The nodes of one chunk, as far as they can be known without the rest of the document.
#pragma once

#include "runtime/Store/NodeTable.h"
#include "runtime/Store/Projection.h"
#include "runtime/Xml/NameTable.h"

namespace xpathc {

/// Node ids and string offsets count from the fragment's start.
///
/// A name's namespace may depend on elements outside the fragment, so nodes have local tags, which
/// the Stitcher maps to Tags. Each stands for one name within a stretch in which no prefix can have
/// changed its meaning.
struct Fragment {
  static constexpr uint32_t localTextTag = 0;
  static constexpr uint32_t localCommentTag = 1;
  static constexpr uint32_t firstNamedTag = 2;

  /// As in NodeTable.
  struct Node {
    uint32_t localTag;
    NodeId end;    ///< Means nothing for an element that stays open.
    NodeId parent; ///< `noNode` if it is outside the fragment.
    uint32_t offset;
  };

  /// Something that has to be checked against, or changes, the context.
  struct Event {
    enum class Kind : uint8_t {
      UseName,       ///< The next local tag stands for `name`.
      Bind,          ///< `namespaces[operand]` comes into scope.
      Unbind,        ///< The last `operand` declarations go out of scope.
      CloseOuter,    ///< An end tag for `name`, opened outside, comes after `operand` nodes.
      BeginDistinct, ///< Starts a set of attributes whose expanded names must differ.
      Distinct,      ///< The attribute `name`, with the local tag `operand`, is in that set.
    };

    Kind kind;
    uint32_t position; ///< In the chunk.
    NameRef name;
    uint32_t operand;
  };

  struct OpenElement {
    NodeId node;
    NameRef name;
    uint32_t declarationCount;
  };

  NameTable names;
  Column<Node> nodes;
  Column<char> text;
  Column<char> values;
  Column<Aside> asides;
  Column<NamespaceDeclaration> namespaces;
  Column<NodeId> idAttributes;

  /// Empty unless the Projection asks for lines. The builder writes each node's position in the
  /// chunk, and `convertPositionsToLines` makes that the number of line ends before it.
  Column<uint32_t> lines;

  Column<Event> events;             ///< In document order.
  Column<OpenElement> openElements; ///< Those with no end tag here, outermost first.

  std::string_view valueAt(uint64_t offset) const { return valueIn(values, offset); }
};

} // namespace xpathc
