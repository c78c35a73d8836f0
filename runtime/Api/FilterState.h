// What stands behind a Filter.
#pragma once

#include "runtime/Filter/FilterRunner.h"
#include "runtime/Support/SharedPool.h"

namespace xpathc::detail {

class FilterState {
public:
  FilterState(std::unique_ptr<filter::FilterProgram> program, filter::Engine engine)
      : program_(std::move(program)), engine_(engine) {}

  const filter::FilterProgram &program() const { return *program_; }

  /// Lends a runner to `work`, and returns what that does.
  auto withRunner(bool givesResults, const auto &work) const {
    SharedPool<filter::FilterRunner> &pool = runners_[givesResults];
    auto runner = pool.take(*program_, filter::RunOptions{engine_, givesResults});
    auto result = work(*runner);
    pool.giveBack(std::move(runner));
    return result;
  }

private:
  std::unique_ptr<filter::FilterProgram> program_;
  filter::Engine engine_;
  mutable SharedPool<filter::FilterRunner> runners_[2];
};

} // namespace xpathc::detail
