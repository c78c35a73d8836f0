// Chooses what an outline has room for, and prints it as an indented tree with notes.
#include "runtime/Output/Colours.h"
#include "runtime/Output/Escapes.h"
#include "runtime/Output/Outline.h"
#include "runtime/Support/Utf8.h"

#include <algorithm>

namespace xpathc {
namespace {

constexpr size_t maxLines = 500;
constexpr size_t maxChildren = 100; ///< If not all fits, so that a wide element leaves room.
constexpr unsigned maxDepth = 40;
constexpr size_t maxAlignedWidth = 60;
constexpr size_t indentWidth = 2;

struct Line {
  uint32_t entry;
  unsigned depth;
  std::string name;
  bool showsContent = false; ///< Of all the lines for a folded name, only one does.
  size_t firstChild = 0;
  size_t childCount = 0;
  size_t hiddenCount = 0;

  size_t indent() const { return (depth - 1) * indentWidth; }
  size_t width() const { return indent() + countCharacters(name); }
};

std::string quotedForShell(std::string_view text) {
  std::string quoted = "'";
  for (char byte : text) {
    if (byte == '\'')
      quoted += R"('\')";
    quoted += byte;
  }
  return quoted + "'";
}

class OutlinePrinter {
public:
  OutlinePrinter(const OutlineNames &names, OutlineTree tree, const OutlineOptions &options,
                 Writer &out)
      : names_(names), speller_(names), tree_(std::move(tree)), options_(options), out_(out) {}

  void run() {
    listChildren();
    chooseLines(maxLines);
    if (isCut_)
      chooseLines(maxChildren);
    spellAndMeasure();
    printTree();
    printNamespaces();
    printNotes();
  }

private:
  bool isAttribute(uint32_t entry) const { return names_[tree_[entry].name].isAttribute; }

  void listChildren() {
    children_.resize(tree_.size());
    for (bool attributes : {true, false})
      for (uint32_t entry = 0; entry < tree_.size(); ++entry)
        if (tree_[entry].parent != OutlineTree::none && isAttribute(entry) == attributes)
          children_[tree_[entry].parent].push_back(entry);
  }

  /// Goes breadth first, so that it is the deepest paths that are cut, and so that a folded name
  /// shows its content where it is nearest to the root.
  void chooseLines(size_t childLimit) {
    std::vector<bool> isShown(tree_.size());
    lines_ = {{.entry = OutlineTree::root, .depth = 0}};
    hasFolds_ = false;
    for (size_t index = 0; index < lines_.size(); ++index) {
      uint32_t content = tree_.contentOf(lines_[index].entry);
      hasFolds_ |= content != lines_[index].entry;
      if (!isShown[content])
        addChildren(index, children_[content], childLimit);
      isShown[content] = true;
    }
  }

  void addChildren(size_t parent, std::span<const uint32_t> entries, size_t limit) {
    size_t first = lines_.size();
    unsigned depth = lines_[parent].depth + 1;
    for (uint32_t entry : entries) {
      if (depth > options_.depth && !isAttribute(entry))
        break;
      if (lines_.size() > maxLines || lines_.size() - first == limit || depth > maxDepth) {
        isCut_ = true;
        break;
      }
      lines_.push_back({.entry = entry, .depth = depth});
    }
    Line &line = lines_[parent];
    line.showsContent = true;
    line.firstChild = first;
    line.childCount = lines_.size() - first;
    line.hiddenCount = entries.size() - line.childCount;
  }

  void spellAndMeasure() {
    for (Line &line : std::span(lines_).subspan(1)) {
      line.name = speller_.spell(tree_[line.entry].name);
      if (line.width() <= maxAlignedWidth)
        nameWidth_ = std::max(nameWidth_, line.width());
      countWidth_ = std::max(countWidth_, std::to_string(tree_[line.entry].count).size());
    }
  }

  void printTree() {
    std::vector<size_t> pending{0};
    while (!pending.empty()) {
      const Line &line = lines_[pending.back()];
      pending.pop_back();
      if (line.depth > 0)
        printLine(line);
      for (size_t child = line.childCount; child > 0; --child)
        pending.push_back(line.firstChild + child - 1);
    }
  }

  void printLine(const Line &line) {
    out_.put(std::string(line.indent(), ' '));
    print(isAttribute(line.entry) ? colours::attribute : colours::tag, line.name);
    std::string count = std::to_string(tree_[line.entry].count);
    size_t padding = nameWidth_ - std::min(nameWidth_, line.width()) + countWidth_ - count.size();
    out_.put(std::string(padding + 2, ' ') + count);

    uint32_t content = tree_.contentOf(line.entry);
    if (line.showsContent && !tree_[content].example.empty())
      printRemark(colours::value, '"' + tree_[content].example + '"');
    if (content != line.entry && line.showsContent)
      printRemark(colours::comment,
                  "(recursive, " + std::to_string(tree_[content].count) + " in all)");
    else if (content != line.entry)
      printRemark(colours::comment, "(folded)");
    if (line.hiddenCount > 0)
      printRemark(colours::comment, "(" + std::to_string(line.hiddenCount) + " more inside)");
    out_.put('\n');
  }

  void printNamespaces() {
    if (!speller_.bindings().empty())
      out_.put('\n');
    for (const auto &[prefix, uri, needsOption] : speller_.bindings()) {
      print(colours::tag, prefix + ":");
      out_.put(needsOption ? " needs --ns " : " is ");
      writeVisible(out_, needsOption ? prefix + "=" + quotedForShell(uri) : uri);
      out_.put('\n');
    }
  }

  void printNotes() {
    if (hasFolds_ || isCut_)
      out_.put('\n');
    if (hasFolds_)
      out_.put("A recursive name occurs inside itself. What all its elements hold is listed once,\n"
               "and is folded elsewhere. Write //NAME to reach them all.\n");
    if (isCut_)
      out_.put("This outline is cut: it shows at most " + std::to_string(maxLines) + " paths, " +
               std::to_string(maxDepth) + " levels and " + std::to_string(maxChildren) +
               " names in an element.\n");
  }

  void printRemark(std::string_view colour, std::string_view text) {
    out_.put("  ");
    print(colour, text);
  }

  /// An outline is for people to read, so it spells out control characters with or without colour.
  void print(std::string_view colour, std::string_view text) {
    paint(out_, options_.colour, colour, [&] { writeVisible(out_, text); });
  }

  const OutlineNames &names_;
  NameSpeller speller_;
  OutlineTree tree_;
  OutlineOptions options_;
  Writer &out_;

  std::vector<std::vector<uint32_t>> children_; ///< Of each entry, with the attributes first.
  std::vector<Line> lines_;                     ///< The first is the root's, and is not printed.
  size_t nameWidth_ = 0;
  size_t countWidth_ = 0;
  bool hasFolds_ = false;
  bool isCut_ = false;
};

} // namespace

void Outline::print(Writer &out, const OutlineOptions &options) const {
  OutlinePrinter(names_, tree_.settled(), options, out).run();
}

} // namespace xpathc
