// Functions for the oracle: those of later versions of XPath, and those that libxml2 gets wrong.
#pragma once

#include "test/differential/OracleDocument.h"

namespace xpathc::differential {

struct Call {
  const OracleDocument &document;
  xmlNode *context;
  std::vector<Value> arguments; ///< The context node, if none was given.
};

using ReferenceFunction = Value (*)(Call &);

const std::map<std::string, ReferenceFunction> &referenceFunctions();

} // namespace xpathc::differential
