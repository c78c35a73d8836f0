#include "edits.h"

#include <xpathc/RapidXml.h>

#include <iostream>

int main() try {
  char text[] = "<shelf><book id='b1'><note/></book><book id='b2'/></shelf>";
  rapidxml::xml_document<> tree;
  tree.parse<0>(text);

  xpathc::RapidXmlIndex index(tree);
  for (rapidxml::xml_node<> *book : index.nodes(xpathc::Query(loaned_books)))
    book->parent()->remove_node(book);
  std::cout << tree.first_node()->first_node()->first_attribute("id")->value() << '\n';
} catch (const std::exception &error) {
  std::cerr << error.what() << '\n';
  return 2;
}
