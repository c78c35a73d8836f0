// Parses mended text with RapidXML, and gives its tree to a FragmentBuilder.
#pragma once

#include "runtime/Xml/Fragment.h"
#include "runtime/Xml/Mender.h"

namespace xpathc {

/// Of repeated attributes the first holds, and namespace declarations that XML forbids are dropped.
/// A prefix that is not bound is declared on the outermost element as "urn:undeclared:PREFIX", so
/// that queries can use it and results can be printed as XML. Overwrites the text. Throws Fault.
void buildFragment(MendedText &mended, const Projection &projection, ExpansionBudget budget,
                   Fragment &fragment);

} // namespace xpathc
