// Turns a parser's events into a Fragment.
#pragma once

#include "runtime/Xml/Fragment.h"

#include <optional>

namespace xpathc {

/// Knows the data model and the rules of namespaces, but no syntax. A `position` says where in the
/// chunk a Fault would be. What runs for every node is inline.
class FragmentBuilder {
public:
  /// Empties `fragment`. `outerDepth` elements are open before it, and `inText` says whether text
  /// at its start continues a text node.
  FragmentBuilder(Fragment &fragment, Projection projection, uint32_t outerDepth, bool inText);

  /// Lists the elements that stay open.
  void finish();

  NameTable &names() { return fragment_.names; }
  bool inText() const { return inText_; }

  /// How many elements are open, of this fragment and of the whole document.
  size_t height() const { return height_; }
  size_t depth() const { return outerDepth_ + height_; }

  /// The name of the innermost open element, which must be of this fragment.
  NameRef openName() const { return stack_[height_].name; }

  /// While a position is pinned, events are recorded there, wherever they are said to be.
  void pinPosition(std::optional<size_t> position) { pinned_ = position; }

  void addText(std::string_view text) {
    if (!text.empty() && startText())
      fragment_.text.append(text);
  }

  /// A faster `addText` for text that is not empty, and that 32 readable bytes follow.
  void addPaddedText(std::string_view text) {
    if (!startText())
      return;
    size_t offset = fragment_.text.size();
    fragment_.text.resize(offset + text.size());
    // Most text is short, and a copy of fixed size has no branches to mispredict.
    if (text.size() <= 32)
      std::memcpy(fragment_.text.data() + offset, text.data(), 32);
    else
      std::memcpy(fragment_.text.data() + offset, text.data(), text.size());
  }

  void addComment(std::string_view content);
  void addInstruction(NameRef target, std::string_view content, size_t position);

  /// Gives an attribute, or a namespace declaration, to the next `openElementWithAttributes`.
  void addAttribute(NameRef name, std::string_view value, bool isId, size_t position);
  bool hasAttribute(NameRef name) const { return fragment_.names[name].lastTag == tagNumber_; }
  void openElementWithAttributes(NameRef name, bool isEmpty, size_t position);

  /// An empty element is closed at once.
  void openElement(NameRef name, bool isEmpty, size_t position) {
    if (height_ >= heightLimit_) [[unlikely]]
      growStack(position);
    NodeId node = addNode(localTag(name, position), fragment_.text.size());
    stack_[height_ + 1] = {node, name, 0};
    height_ += !isEmpty;
    inText_ = false;
  }

  /// Closes the innermost open element, which must be of this fragment.
  void closeElement() {
    const Fragment::OpenElement &element = stack_[height_--];
    fragment_.nodes[element.node].end = fragment_.nodes.size();
    inText_ = false;
    if (element.declarationCount) [[unlikely]]
      unbind(element.declarationCount);
  }

  /// Closes an element that an earlier fragment opened.
  void closeOuterElement(NameRef name, size_t position);

private:
  using EventKind = Fragment::Event::Kind;

  struct PendingAttribute {
    NameRef name;
    uint32_t offset;
    uint32_t position;
    bool isId;
  };

  NodeId addNode(uint32_t tag, uint32_t offset) {
    NodeId node = fragment_.nodes.size();
    fragment_.nodes.push({tag, node + 1, stack_[height_].node, offset});
    return node;
  }

  /// Returns whether the content is to be kept.
  bool startText() {
    if (!projection_.textNodes)
      return false;
    if (!inText_)
      addNode(Fragment::localTextTag, fragment_.text.size());
    inText_ = true;
    return projection_.text;
  }

  uint32_t localTag(NameRef name, size_t position) {
    if (fragment_.names[name].scope != scope_) [[unlikely]]
      useName(name, position);
    return fragment_.names[name].localTag;
  }

  void useName(NameRef name, size_t position);
  void growStack(size_t position);
  void addAside(uint32_t tag, std::string_view content);
  uint32_t addValue(std::string_view value);
  void bind(NameRef name, std::string_view uri, size_t position);
  void unbind(uint32_t count);
  void requireDistinctAttributes();
  void addEvent(EventKind kind, size_t position, NameRef name, uint32_t operand);

  Fragment &fragment_;
  Projection projection_;
  bool inText_;

  Column<Fragment::OpenElement> stack_; ///< Entry 0 stands for whatever is outside the fragment.
  size_t height_ = 0;
  size_t heightLimit_ = 0; ///< Below it, both the stack and the document have room to go deeper.
  size_t outerDepth_;

  uint32_t scope_ = 1; ///< Changes whenever a prefix may have changed its meaning.
  uint32_t nextLocalTag_ = Fragment::firstNamedTag;
  std::optional<size_t> pinned_;

  // The start tag that is being put together.
  uint32_t tagNumber_ = 1;
  Column<PendingAttribute> attributes_;
  uint32_t declarationCount_ = 0;
  uint32_t prefixedCount_ = 0;
};

} // namespace xpathc
