// Searches forward in a column.
#include "lib/CodeGen/Cursor.h"

namespace xpathc::codegen {
namespace {

constexpr unsigned searchLanes = 16;

} // namespace

// In regular data a cursor stays or takes one step, which the processor predicts and runs ahead of.
// Longer distances vary, and a scalar loop would be mispredicted at each, so there a vector of rows
// is compared at once. The sentinel stops both.
void Cursor::skipBelow(Ids column, U32 key, Search search) const {
  block("skipped", [&](Label done) {
    done.jumpIf(column[*row] >= key);
    row.add(1);
    tally();
    loop("skip", [&](const Loop &) {
      done.jumpIf(column[*row] >= key);
      if (g_.options.vectorize) {
        U32 reached =
            laneBits(column.at(*row).loadVector<searchLanes>() >= splat<searchLanes>(key));
        row.add(trailingZeros(reached | 1 << searchLanes));
        done.jumpIf(reached != 0);
      } else {
        row.add(1);
        tally();
      }
      if (search == Search::Exponential) {
        when(column[*row] < key, [&] { row.set(this->search(column, list.size, key, *row)); });
        done.jump();
      }
    });
  });
}

U32 Cursor::search(Ids values, U32 size, U32 key, U32 guess) const {
  if (!g_.counters.areOn())
    return RUNTIME(count_less)(values, size, key, guess);
  return RUNTIME(count_less_tallied)(values, size, key, guess,
                                     g_.counters.addressOf(nodes_, Counter::Labels));
}

void Cursor::locate(U32 id) const {
  Bool isPast = (*row != 0) & (list.start[max(*row, 1) - 1] >= id);
  either(
      isPast, [&] { row.set(search(list.start, list.size, id, *row)); },
      [&] { skipTo(id, Search::Exponential); }, Likelihood::Rare);
}

} // namespace xpathc::codegen
