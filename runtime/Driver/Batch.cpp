// Hands documents to threads, and puts their output back in order.
#include "runtime/Driver/Batch.h"

#include <algorithm>
#include <cstdio>
#include <system_error>
#include <thread>

#include <unistd.h>

namespace xpathc {
namespace {

/// Past this much output that waits for an earlier document, the later ones wait too.
constexpr size_t mostWaitingBytes = 64 << 20;

/// Unwinds a task whose turn will never come.
struct Abandoned {};

} // namespace

Task::Task(Batch &batch, size_t number, unsigned worker)
    : batch_(batch), number_(number), worker_(worker),
      out_([this](std::string_view bytes) { batch_.put(number_, false, bytes); }) {}

ReadOptions Task::adjusted(ReadOptions options) {
  options.threads = batch_.threadsPerTask_;
  options.warn = [this](const Error &warning) { warn(warning); };
  return options;
}

std::unique_ptr<Store> Task::load(ReadOptions options) {
  return batch_.inputs_.load(number_, adjusted(std::move(options)),
                             [this](uint64_t bytes) { batch_.progress_.advance(bytes); });
}

void Task::warn(const Error &warning, const std::string &key) {
  out_.flush();
  batch_.put(number_, true, warning.report("warning"), key);
}

void Task::awaitTurn() {
  std::unique_lock lock(batch_.mutex_);
  batch_.wait(lock, [&] { return batch_.turn_ == number_; });
}

Batch::Batch(Inputs &inputs, Writer &out, unsigned threads, unsigned atOnce)
    : inputs_(inputs), out_(out), workerCount_(std::clamp<size_t>(inputs.count(), 1, atOnce)),
      threadsPerTask_(std::max(threads / workerCount_, 1U)), isTerminal_(isatty(STDOUT_FILENO)),
      progress_("reading", inputs.bytes()) {}

bool Batch::run(const std::function<void(Task &)> &work) {
  std::vector<std::jthread> helpers;
  try {
    for (unsigned worker = 1; worker < workerCount_; ++worker)
      helpers.emplace_back([&, worker] { serve(worker, work); });
  } catch (const std::system_error &) {
    // The threads that did start do the work of the rest.
    workerCount_ = helpers.size() + 1;
  }
  serve(0, work);
  helpers.clear();
  progress_.hide();
  if (fatal_)
    std::rethrow_exception(fatal_);
  return !hasFailed_;
}

void Batch::serve(unsigned worker, const std::function<void(Task &)> &work) {
  try {
    for (size_t number = next_++; number < inputs_.count(); number = next_++) {
      Task task(*this, number, worker);
      try {
        work(task);
        task.out_.flush();
      } catch (const WriteError &) {
        throw;
      } catch (const Error &error) {
        hasFailed_ = true;
        task.out_.flush();
        put(number, true, error.report());
      }
      finish(number);
    }
  } catch (...) {
    std::lock_guard lock(mutex_);
    if (!fatal_)
      fatal_ = std::current_exception();
    stop();
    turnChanged_.notify_all();
  }
}

void Batch::wait(std::unique_lock<std::mutex> &lock, const std::function<bool()> &isReady) {
  turnChanged_.wait(lock, [&] { return fatal_ || isReady(); });
  if (fatal_)
    throw Abandoned();
}

void Batch::put(size_t number, bool isMessage, std::string_view bytes, const std::string &key) {
  std::unique_lock lock(mutex_);
  wait(lock, [&] { return turn_ == number || waitingBytes_ < mostWaitingBytes; });
  if (turn_ == number)
    return write(isMessage, bytes, key);
  waiting_[number].pieces.push_back({isMessage, std::string(bytes), key});
  waitingBytes_ += bytes.size();
}

void Batch::write(bool isMessage, std::string_view bytes, const std::string &key) {
  if (!key.empty() && !shownKeys_.insert(key).second)
    return;
  if (isMessage || isTerminal_)
    progress_.hide();
  if (isMessage) {
    out_.flush();
    std::fwrite(bytes.data(), 1, bytes.size(), stderr);
    return;
  }
  size_t dropped = std::min(bytesToDrop_, bytes.size());
  bytesToDrop_ -= dropped;
  out_.put(bytes.substr(dropped));
  if (isTerminal_ || inputs_.count() == 1)
    out_.flush();
}

void Batch::finish(size_t number) {
  std::lock_guard lock(mutex_);
  waiting_[number].isFinished = true;
  for (auto first = waiting_.begin(); first != waiting_.end() && first->first == turn_; ++turn_) {
    for (const Piece &piece : std::exchange(first->second.pieces, {})) {
      waitingBytes_ -= piece.bytes.size();
      write(piece.isMessage, piece.bytes, piece.key);
    }
    if (!first->second.isFinished)
      break;
    first = waiting_.erase(first);
  }
  turnChanged_.notify_all();
}

} // namespace xpathc
