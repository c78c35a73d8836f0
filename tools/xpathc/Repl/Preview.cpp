// Cuts output short, by results and by bytes.
#include "tools/xpathc/Repl/Preview.h"

#include "runtime/Support/Utf8.h"

#include <algorithm>
#include <cstdio>

#include <unistd.h>

namespace xpathc::tool {
namespace {

/// One element can be the whole document.
constexpr uint64_t bytesPerResult = 400;

} // namespace

Preview::Preview(const Manifest &manifest, const PrintOptions &options, uint64_t shown)
    : manifest_(manifest), options_(options), shown_(shown ? shown : UINT64_MAX),
      bytesLeft_(shown ? shown * bytesPerResult : UINT64_MAX), terminal_(STDOUT_FILENO),
      out_([this](std::string_view bytes) { write(bytes); }) {
  printPrologue(manifest, options, terminal_);
  bytesToDrop_ = leadingSeparatorSize(options);
}

void Preview::add(Runner &runner, std::span<const Cell> variables) {
  Printer printer(manifest_, runner.store(), options_, out_, shown_ - std::min(shown_, count_));
  printer_ = &printer;
  runner.run(*this, variables);
  printer_ = nullptr;
}

bool Preview::takeNodes(std::span<const NodeId> nodes) {
  count_ += nodes.size() / manifest_.cells.size();
  if (!isCut_)
    printer_->takeNodes(nodes);
  return true;
}

bool Preview::takeRow(std::span<const Cell> cells) {
  ++count_;
  if (!isCut_)
    printer_->takeRow(cells);
  return true;
}

void Preview::write(std::string_view bytes) {
  if (isCut_ || bytes.empty())
    return;
  bytes.remove_prefix(std::exchange(bytesToDrop_, 0));
  size_t size = std::min<uint64_t>(bytes.size(), bytesLeft_);
  isCut_ = size < bytes.size();
  while (isCut_ && size > 0 && isContinuationByte(bytes[size]))
    --size;
  // Half an escape sequence would swallow what comes after it.
  size_t escape = bytes.rfind('\x1b', size);
  if (isCut_ && escape != std::string_view::npos && bytes.find('m', escape) >= size)
    size = escape;
  bytesLeft_ -= size;
  terminal_.put(bytes.substr(0, size));
}

void Preview::finish() {
  out_.flush();
  if (isCut_)
    terminal_.put(options_.colour ? "\x1b[0m\n" : "\n");
  else
    printEpilogue(options_, count_ > 0, terminal_);
  terminal_.flush();
  if (isCut_ || count_ > shown_)
    std::fprintf(stderr, "... cut short: %ju result%s in all. :limit 0 shows everything\n",
                 uintmax_t{count_}, count_ == 1 ? "" : "s");
}

} // namespace xpathc::tool
