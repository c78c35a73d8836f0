// Searches forward in a column.
#include "lib/CodeGen/Cursor.h"

namespace xpathc::codegen {
namespace {

constexpr unsigned searchLanes = 16;

} // namespace

// A scalar loop is mispredicted whenever its length changes. Comparing a vector of rows at once
// takes no branch for short distances. The sentinel stops both.
void Cursor::skipBelow(Ids column, U32 key, Search search) const {
  loop("skip", [&](const Loop &skip) {
    if (vectorize_) {
      U32 reached = laneBits(column.at(*row).loadVector<searchLanes>() >= splat<searchLanes>(key));
      row.add(trailingZeros(reached | 1 << searchLanes));
      Label far("far");
      Label::choose(reached == 0, far, skip.exit, Likelihood::Rare);
      far.place();
    } else {
      skip.exitIf(column[*row] >= key);
      row.add(1);
    }
    if (search == Search::Exponential) {
      skip.exitIf(column[*row] >= key);
      row.set(RUNTIME(count_less)(column, list.size, key, *row));
      skip.exit.jump();
    }
  });
}

void Cursor::locate(U32 id) const {
  Bool isPast = (*row != 0) & (list.start[max(*row, 1) - 1] >= id);
  either(
      isPast, [&] { row.set(RUNTIME(count_less)(list.start, list.size, id, *row)); },
      [&] { skipTo(id, Search::Exponential); }, Likelihood::Rare);
}

} // namespace xpathc::codegen
