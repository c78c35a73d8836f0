// Counts what each operator does, for `explain --analyze`.
#pragma once

#include "lib/CodeGen/Bindings.h"
#include "xpathc/CodeGen/CodeGen.h"

namespace xpathc::codegen {

/// When it is off, it emits nothing.
class Counters {
public:
  /// `slots` is null to turn it off.
  Counters(const Bindings &bindings, CounterSlots *slots) : bindings_(bindings), slots_(slots) {}

  bool areOn() const { return slots_; }

  Ptr<uint64_t> addressOf(const ir::Op *op, Counter counter) const {
    uint32_t slot = slots_->try_emplace({op, counter}, slots_->size()).first->second;
    return bindings_.get(&Frame::counters).at(U32(slot));
  }

  void add(const ir::Op *op, Counter counter, U32 amount) const {
    if (areOn())
      addressOf(op, counter).store(addressOf(op, counter).load() + amount.to<uint64_t>());
  }

  /// Keeps the greatest value so far.
  void raise(const ir::Op *op, Counter counter, U32 value) const {
    if (areOn())
      addressOf(op, counter)
          .store(max(addressOf(op, counter).load().to<uint32_t>(), value).to<uint64_t>());
  }

private:
  const Bindings &bindings_;
  CounterSlots *slots_;
};

} // namespace xpathc::codegen
