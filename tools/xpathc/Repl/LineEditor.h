// Reads lines from the terminal through libedit, with history and completion.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <histedit.h>

namespace xpathc::tool {

struct Completions {
  size_t typed = 0;               ///< How many bytes of each word are on the line already.
  std::vector<std::string> words; ///< In order.
};

class LineEditor {
public:
  /// It is given the line up to the cursor.
  using Completer = std::function<Completions(const std::string &)>;

  explicit LineEditor(Completer complete);
  LineEditor(const LineEditor &) = delete;
  ~LineEditor();

  /// Nothing after Ctrl-D or Ctrl-C.
  std::optional<std::string> read(const std::string &prompt);

  void remember(const std::string &entry);

private:
  static LineEditor &of(EditLine *editor);
  static char *promptOf(EditLine *editor);
  static unsigned char onTab(EditLine *editor, int key);
  unsigned char completeWord();

  Completer complete_;
  std::string prompt_;
  std::string historyFile_; ///< Empty if there is no private place for it.
  History *history_;
  EditLine *editor_;
};

} // namespace xpathc::tool
