// Turns a parser's events into a Fragment.
#pragma once

#include "runtime/Xml/Fragment.h"

#include <optional>

namespace xpathc {

/// Knows the data model and the rules of namespaces, but no syntax. A `position` says where in the
/// chunk a node starts, or a Fault would be.
class FragmentBuilder {
public:
  /// Empties `fragment`. `outerDepth` elements are open before it, and `inText` says whether text
  /// at its start continues a text node.
  FragmentBuilder(Fragment &fragment, const Projection &projection, uint32_t outerDepth,
                  bool inText);

  /// Lists the elements that stay open.
  void finish();

  NameTable &names() { return fragment_.names; }
  const Projection &projection() const { return projection_; }
  bool inText() const { return inText_; }

  /// How many elements are open, of this fragment and of the whole document.
  size_t height() const { return height_; }
  size_t depth() const { return outerDepth_ + height_; }

  /// The name of the innermost open element, which must be of this fragment.
  NameRef openName() const { return stack_[height_].name; }

  /// While a position is pinned, nodes and events are recorded there, wherever they are said to be.
  void pinPosition(std::optional<size_t> position) { pinned_ = position; }

  /// From now on only elements of this fragment make text wanted, if the projection names any.
  /// To be called once at most.
  void stopKeepingOuterText();

  void addText(std::string_view text, size_t position);
  void addComment(std::string_view content, size_t position);
  void addInstruction(NameRef target, std::string_view content, size_t position);

  /// Gives an attribute, or a namespace declaration, to the next `openElement`.
  void addAttribute(NameRef name, std::string_view value, bool isId, size_t position);
  bool hasAttribute(NameRef name) const {
    return fragment_.names[name].lastStartTag == startTagNumber_;
  }

  /// An empty element is closed at once.
  void openElement(NameRef name, bool isEmpty, size_t position);

  /// Closes the innermost open element, which must be of this fragment.
  void closeElement();

  /// Closes an element that an earlier fragment opened.
  void closeOuterElement(NameRef name, size_t position);

private:
  friend class Burst;

  using EventKind = Fragment::Event::Kind;

  struct PendingAttribute {
    NameRef name;
    uint32_t offset;
    uint32_t position;
    bool isId;
  };

  NodeId addNode(uint32_t tag, uint32_t offset, size_t position);
  uint32_t localTag(NameRef name, size_t position);
  void noteWhetherItWantsText(NameRef name);
  void useName(NameRef name, size_t position);
  void growStack(size_t position);
  void addAside(uint32_t tag, std::string_view content, size_t position);
  uint32_t addValue(std::string_view value);
  void bind(NameRef name, std::string_view uri, size_t position);
  void unbind(uint32_t count);
  void requireDistinctAttributes();
  void addEvent(EventKind kind, size_t position, NameRef name, uint32_t operand);

  Fragment &fragment_;
  Projection projection_;
  bool inText_;

  /// How many reasons there are to keep text: the open elements that want it, and the outside.
  int32_t textDemand_ = 1;

  Column<Fragment::OpenElement> stack_; ///< Entry 0 stands for whatever is outside the fragment.
  size_t height_ = 0;
  size_t heightLimit_ = 0; ///< Below it, both the stack and the document have room to go deeper.
  size_t outerDepth_;

  uint32_t scope_ = 1; ///< Changes whenever a prefix may have changed its meaning.
  uint32_t nextLocalTag_ = Fragment::firstNamedTag;
  std::optional<size_t> pinned_;

  // The start tag that is being put together.
  uint32_t startTagNumber_ = 1;
  Column<PendingAttribute> attributes_;
  uint32_t declarationCount_ = 0;
  uint32_t prefixedCount_ = 0;
};

} // namespace xpathc
