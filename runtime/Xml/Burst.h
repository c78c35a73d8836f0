// The fast way to add tags with one attribute at most, and the text between them, to a fragment.
#pragma once

#include "runtime/Xml/FragmentBuilder.h"

namespace xpathc {

/// Borrows a FragmentBuilder's state for a stretch in which its nodes and text do not move and no
/// check can fail, so that a loop can keep it in registers. The builder must not be used in the
/// meantime.
class Burst {
public:
  static constexpr size_t maxTags = 1024;

  enum class TagForm { Start, End, Empty };

  /// What a tag does to the fragment, as numbers to add and masks to apply.
  struct Step {
    uint32_t scope = 0; ///< The step applies in this namespace scope only.
    uint32_t localTag = 0;
    NameRef name = 0;
    uint32_t attributeTag = 0; ///< The local tag of its attribute, if it has one that is kept.
    int8_t heightChange = 0;
    int8_t endMask = 0; ///< All ones for an end tag.
    int8_t demandChange = 0;
  };

  /// The step for a tag that `builder` has just been given.
  static Step stepFor(FragmentBuilder &builder, NameRef name, TagForm form) {
    const Name &entry = builder.names()[name];
    int8_t wantsText = entry.wantsText ? 1 : 0;
    if (form == TagForm::End)
      return {.scope = builder.scope_,
              .name = name,
              .heightChange = -1,
              .endMask = -1,
              .demandChange = static_cast<int8_t>(-wantsText)};
    Step step{.scope = entry.scope,
              .localTag = entry.localTag,
              .name = name,
              .heightChange = 1,
              .demandChange = wantsText};
    return form == TagForm::Empty ? asEmpty(step) : step;
  }

  /// The step of a start tag, for the same tag with "/>".
  static Step asEmpty(Step step) {
    step.heightChange = 0;
    step.demandChange = 0;
    return step;
  }

  /// Makes room for one burst that has up to `textSize` bytes of text.
  static void reserve(FragmentBuilder &builder, size_t textSize) {
    makeRoom(builder.fragment_.nodes, nodesPerTag * maxTags);
    if (builder.projection_.lines)
      makeRoom(builder.fragment_.lines, nodesPerTag * maxTags);
    if (builder.projection_.text)
      makeRoom(builder.fragment_.text, textSize);
  }

  /// The burst leaves at least `floor` of the fragment's elements open.
  Burst(FragmentBuilder &builder, size_t floor)
      : builder_(builder), nodes_(builder.fragment_.nodes.data()),
        text_(builder.fragment_.text.data()), lines_(builder.fragment_.lines.data()),
        top_(&builder.stack_[builder.height_]), floor_(&builder.stack_[floor]),
        ceiling_(&builder.stack_[builder.heightLimit_]), nodeCount_(builder.fragment_.nodes.size()),
        textSize_(builder.fragment_.text.size()), scope_(builder.scope_),
        textDemand_(builder.textDemand_), inText_(builder.inText_) {}

  Burst(const Burst &) = delete;
  Burst &operator=(const Burst &) = delete;

  [[gnu::always_inline]] ~Burst() {
    builder_.fragment_.nodes.resize(nodeCount_);
    builder_.fragment_.text.resize(textSize_);
    if (builder_.projection_.lines)
      builder_.fragment_.lines.resize(nodeCount_);
    builder_.height_ = top_ - builder_.stack_.data();
    builder_.inText_ = inText_;
    builder_.textDemand_ = textDemand_;
  }

  /// Says where the next node starts, if there turns out to be one.
  [[gnu::always_inline]] void placeNext(size_t position) {
    lines_[nodeCount_] = builder_.pinned_.value_or(position);
  }

  /// Adds a start, end or empty-element tag, or returns false if the builder has to see it.
  ///
  /// Which of the three comes next is the hardest thing in a document to predict. So there is no
  /// branch on it: all three write a node, an end and a stack entry, and those that do not apply
  /// are past the end, or are overwritten later.
  [[gnu::always_inline]] bool tryTag(const Step &step) {
    if (step.scope != scope_) [[unlikely]]
      return false;
    if (((top_->name ^ step.name) | top_->declarationCount) & step.endMask) [[unlikely]]
      return false;
    Fragment::OpenElement *nextTop = top_ + step.heightChange;
    if (nextTop < floor_ || nextTop >= ceiling_) [[unlikely]]
      return false;

    NodeId node = nodeCount_;
    NodeId parent = top_->node;
    nodeCount_ += 1 + step.endMask;
    top_[1] = {node, step.name, 0};
    nodes_[node] = {step.localTag, nodeCount_, parent, textSize_};
    nodes_[std::min(parent, node)].end = nodeCount_;
    top_ = nextTop;
    textDemand_ += step.demandChange;
    inText_ = false;
    return true;
  }

  /// Gives the element that has just been added its one attribute.
  [[gnu::always_inline]] void addAttribute(const Step &step, std::string_view value) {
    if (!builder_.projection_.attributes)
      return;
    NodeId element = nodeCount_ - 1;
    nodes_[nodeCount_] = {step.attributeTag, nodeCount_ + 1, element, builder_.addValue(value)};
    nodes_[element].end = ++nodeCount_;
  }

  /// Adds all the text, if any, that follows a tag. Reads 32 bytes of it whatever its size.
  template <bool keepsContent> [[gnu::always_inline]] void addText(std::string_view text) {
    text = {text.data(), textDemand_ > 0 ? text.size() : 0};
    nodes_[nodeCount_] = {Fragment::localTextTag, nodeCount_ + 1, top_->node, textSize_};
    inText_ = !text.empty();
    nodeCount_ += inText_;
    if constexpr (keepsContent) {
      // Most text is short, and a copy of fixed size has no branches to mispredict.
      if (text.size() <= 32) [[likely]]
        std::memcpy(text_ + textSize_, text.data(), 32);
      else
        std::memcpy(text_ + textSize_, text.data(), text.size());
      textSize_ += text.size();
    }
  }

private:
  /// An element, its attribute, and text.
  static constexpr size_t nodesPerTag = 3;

  template <class T> static void makeRoom(Column<T> &column, size_t count) {
    if (column.size() + count >= column.capacity()) [[unlikely]]
      column.reserve(2 * (column.size() + count + 1));
  }

  FragmentBuilder &builder_;
  Fragment::Node *nodes_;
  char *text_;
  uint32_t *lines_;
  Fragment::OpenElement *top_;
  const Fragment::OpenElement *floor_;
  const Fragment::OpenElement *ceiling_;
  NodeId nodeCount_;
  uint32_t textSize_;
  uint32_t scope_;
  int32_t textDemand_;
  bool inText_;
};

} // namespace xpathc
