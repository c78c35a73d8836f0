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
    loop("skip", [&](const Loop &) {
      done.jumpIf(column[*row] >= key);
      if (vectorize_) {
        U32 reached =
            laneBits(column.at(*row).loadVector<searchLanes>() >= splat<searchLanes>(key));
        row.add(trailingZeros(reached | 1 << searchLanes));
        done.jumpIf(reached != 0);
      } else {
        row.add(1);
      }
      if (search == Search::Exponential) {
        when(column[*row] < key,
             [&] { row.set(RUNTIME(count_less)(column, list.size, key, *row)); });
        done.jump();
      }
    });
  });
}

void Cursor::locate(U32 id) const {
  Bool isPast = (*row != 0) & (list.start[max(*row, 1) - 1] >= id);
  either(
      isPast, [&] { row.set(RUNTIME(count_less)(list.start, list.size, id, *row)); },
      [&] { skipTo(id, Search::Exponential); }, Likelihood::Rare);
}

} // namespace xpathc::codegen
