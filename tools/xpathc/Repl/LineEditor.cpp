// Sets libedit up. It draws on standard error, which leaves standard output to the results.
#include "tools/xpathc/Repl/LineEditor.h"

#include "runtime/Support/UserFolder.h"
#include "runtime/Support/Utf8.h"

#include <algorithm>
#include <clocale>

namespace xpathc::tool {
namespace {

constexpr int historySize = 1000;
constexpr size_t mostListedWords = 100;

/// It ends between two characters.
size_t sharedSize(const std::string &first, const std::string &last) {
  size_t size = std::ranges::mismatch(first, last).in1 - first.begin();
  while (size > 0 && isContinuationByte(first[size]))
    --size;
  return size;
}

void listWords(const std::vector<std::string> &words) {
  std::string list = "\n";
  for (size_t index = 0; index < std::min(words.size(), mostListedWords); ++index)
    list.append(words[index]).append("  ");
  if (words.size() > mostListedWords)
    list += "... " + std::to_string(words.size()) + " in all";
  std::fprintf(stderr, "%s\n", list.c_str());
}

/// Empty if there is no such file.
History *loadHistory(const std::string &path) {
  History *entries = history_init();
  HistEvent event;
  history(entries, &event, H_SETSIZE, historySize);
  history(entries, &event, H_SETUNIQUE, 1);
  history(entries, &event, H_LOAD, path.c_str());
  return entries;
}

} // namespace

LineEditor::LineEditor(Completer complete) : complete_(std::move(complete)) {
  // Queries are UTF-8, and in the C locale libedit would drop all but ASCII.
  if (!std::setlocale(LC_CTYPE, "") || MB_CUR_MAX == 1)
    std::setlocale(LC_CTYPE, "C.UTF-8");

  if (std::optional<std::string> folder = privateFolder(UserFolder::State, "xpathc"))
    historyFile_ = *folder + "/history";
  history_ = loadHistory(historyFile_);

  editor_ = el_init("xpathc", stdin, stderr, stderr);
  el_set(editor_, EL_CLIENTDATA, this);
  el_set(editor_, EL_EDITOR, "emacs");
  el_set(editor_, EL_SIGNAL, 1);
  el_set(editor_, EL_HIST, history, history_);
  el_set(editor_, EL_PROMPT, promptOf);
  el_set(editor_, EL_ADDFN, "complete", "Complete a name", onTab);
  el_set(editor_, EL_BIND, "^I", "complete", nullptr);
  el_set(editor_, EL_BIND, "^R", "em-inc-search-prev", nullptr);
  el_source(editor_, nullptr);
}

LineEditor::~LineEditor() {
  el_end(editor_);
  history_end(history_);
}

std::optional<std::string> LineEditor::read(const std::string &prompt) {
  prompt_ = prompt;
  int size = 0;
  const char *text = el_gets(editor_, &size);
  if (!text || size <= 0) {
    std::fputs("\n", stderr);
    return std::nullopt;
  }
  std::string line = text;
  if (line.ends_with('\n'))
    line.pop_back();
  return line;
}

void LineEditor::remember(const std::string &entry) {
  HistEvent event;
  history(history_, &event, H_ENTER, entry.c_str());
  if (historyFile_.empty())
    return;
  // Other sessions may have added to the file.
  History *saved = loadHistory(historyFile_);
  history(saved, &event, H_ENTER, entry.c_str());
  history(saved, &event, H_SAVE, historyFile_.c_str());
  history_end(saved);
}

LineEditor &LineEditor::of(EditLine *editor) {
  void *self = nullptr;
  el_get(editor, EL_CLIENTDATA, &self);
  return *static_cast<LineEditor *>(self);
}

char *LineEditor::promptOf(EditLine *editor) { return of(editor).prompt_.data(); }

unsigned char LineEditor::onTab(EditLine *editor, int) try {
  return of(editor).completeWord();
} catch (const std::exception &) {
  return CC_ERROR;
}

unsigned char LineEditor::completeWord() {
  const LineInfo *line = el_line(editor_);
  auto [typed, words] = complete_({line->buffer, line->cursor});
  if (words.empty())
    return CC_ERROR;
  size_t shared = sharedSize(words.front(), words.back());
  if (shared > typed)
    el_insertstr(editor_, words.front().substr(typed, shared - typed).c_str());
  if (shared > typed || words.size() == 1)
    return CC_REFRESH;
  listWords(words);
  return CC_REDISPLAY;
}

} // namespace xpathc::tool
