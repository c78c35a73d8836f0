// The rules for the whole language.
#include "test/differential/Grammar.h"

namespace xpathc::differential {
namespace {

// clang-format off

const Grammar twigs = {
    {"twig", {
        {6, "//%twigPath", "each(/descendant-or-self::node(), {%1})"},
        {2, "%childPath/%twigPath", "each(%1, {%2})"},
        {2, "%childPath[%branch]//%twigPath", "each(%1[%2]/descendant-or-self::node(), {%3})"},
        {1, "%childPath"}}},
    {"twigPath", {
        {5, "%twigStep"},
        {3, "%twigStep/%twigPath", "each(%1, {%2})"},
        {3, "%twigStep//%twigPath", "each(each(%1, {descendant-or-self::node()}), {%2})"},
        {1, "%twigStep/%leaf", "each(%1, {%2})"}}},
    {"twigStep", {
        {10, "%name"}, {2, "*"}, {8, "%name[%branch]"}, {2, "*[%branch]"},
        {3, "%name[%branch][%branch]"}, {1, ".."}, {1, "parent::%name"}, {1, "ancestor::%name"},
        {1, "ancestor::%elementTest[%branch]"}, {1, "%orderAxis::%name"}}},
    {"branch", {
        {6, "%name"}, {2, "%leaf"}, {5, "%twigPath"},
        {4, ".//%twigPath", "each(descendant-or-self::node(), {%1})"},
        {3, "not(%branch)"}, {2, "(%branch and %branch)"}, {3, "(%branch or %branch)"},
        {1, "%branch or %branch and %branch"}, {1, "%twigPath = %stringLiteral"},
        // Branches that imply each other.
        {1, "(%name and %1[%branch])"}, {1, "(%name and .//%1)"}, {1, "(%name or .//%1)"},
        {1, "(not(%name) and %1/%name)"}, {1, "(not(.//%name) and not(%1[%branch]))"},
        {1, "(%name[%branch] and %1[%2][%branch])"}}},
    {"leaf", {{3, "@x"}, {2, "@y"}, {1, "@*"}, {2, "text()"}, {1, "node()"}}},
    {"orderAxis", {{1, "following-sibling"}, {1, "preceding-sibling"}, {1, "preceding"}}},
};

const Grammar paths = {
    {"query", {
        {8, "%absolute"},
        {3, "%absolute/%step", "each(%1, {%2})"},
        {4, "%origin/%step", "each(%1, {%2})"},
        {4, "%origin[%predicate]"},
        {2, "%query | %query"},
        {2, "(%query)[%predicate]", "sorted(%1)[%2]"},
        {1, "(%query)[%position]/%step", "each(sorted(%1)[%2], {%3})"},
        {1, "(%query) intersect (%query)", "intersect(%1, %2)"},
        {1, "(%query) except (%query)", "except(%1, %2)"},
        {1, "%nodes"}}},
    {"origin", {
        {8, "//%name"}, {3, "//*"}, {2, "//@x"}, {1, "//@*"}, {2, "//text()"}, {1, "//node()"},
        {1, "//comment()"}, {2, "%childPath"}, {1, "/self::node()"},
        {1, "(//namespace::*)", "sorted(//namespace::*[. != ''])"}}},
    // Starting from the root lets the oracle remember the result.
    {"absolute", {
        {8, "//%path", "each(/, {each(descendant-or-self::node(), {%1})})"},
        {1, "/%path", "each(/, {%1})"},
        {2, "%childPath/%path", "each(/, {each(%1, {%2})})"}}},
    {"path", {
        {8, "%step"},
        {4, "%step/%path", "each(%1, {%2})"},
        {1, "%step//%path", "each(each(%1, {descendant-or-self::node()}), {%2})"},
        {1, "%step/%expressionStep", "each(%1, {%2})"}}},
    {"expressionStep", {
        {3, "(%step | %step)"},
        {3, "(%path | %path)[%predicate]", "sorted(%1 | %2)[%3]"},
        {1, "(%path)[%position]", "sorted(%1)[%2]"},
        {1, "(%path except %path)", "except(%1, %2)"},
        {1, "(%path | %absolute)"},
        {1, "(id(@x))", "id(normalize-space(@x))"}}},
    {"step", {
        {12, "%elementTest%predicates"}, {3, "%test%predicates"}, {2, "."}, {3, ".."},
        {5, "@%attributeTest%predicates"}, {1, "attribute::node()%predicates"},
        {22, "%axis::%test%predicates"},
        // After an attribute come its element's descendants, which libxml2 skips.
        {3, "following::%test%predicates", "sorted(following::%1 | owner()/descendant::%1)%2"},
        // libxml2 makes a node of xmlns="". The order of these nodes is ours to choose.
        {1, "namespace::%namespaceTest%predicates", "sorted(namespace::%1[. != ''])%2"}}},
    {"axis", {
        {2, "ancestor"}, {2, "ancestor-or-self"}, {1, "child"}, {3, "descendant"},
        {2, "descendant-or-self"}, {3, "following-sibling"}, {2, "parent"}, {2, "preceding"},
        {3, "preceding-sibling"}, {1, "self"}}},
    {"test", {
        {24, "%elementTest"}, {8, "node()"}, {4, "text()"}, {1, "comment()"},
        {1, "processing-instruction()"}, {1, "processing-instruction('t')"}}},
    {"elementTest", {
        {30, "%name"}, {12, "*"}, {1, "p:*"}, {1, "q:*"}, {1, "q:a"}, {1, "absent"},
        {1, "*:a", "*[local-name() = 'a']"}, {1, "*:c", "*[local-name() = 'c']"}}},
    {"attributeTest", {
        {8, "x"}, {4, "y"}, {4, "*"}, {1, "id"}, {1, "p:x"}, {1, "xml:lang"}, {1, "xml:*"},
        {1, "*:x", "*[local-name() = 'x']"}}},
    {"namespaceTest", {{3, "*"}, {1, "node()"}, {1, "p"}, {1, "xml"}}},
    {"predicates", {{12, ""}, {7, "[%predicate]"}, {2, "[%predicate][%predicate]"}}},
    {"predicate", {{5, "%position"}, {3, "%branch"}, {2, "%nodes"}, {4, "%boolean"}, {1, "%idiom"},
                   {1, "%any"}}},
    {"position", {
        {6, "1"}, {3, "2"}, {1, "3"}, {4, "last()"}, {2, "last() - 1"}, {1, "last() div 2"},
        {1, "$number"}, {1, "position()"}, {1, "%numberLiteral"}, {1, "%number"},
        {4, "position() %comparison %bound"}, {2, "%bound %comparison position()"},
        {1, "position() mod 2 = 1"}, {1, "last() > 2"}, {1, "position() %comparison '2'"},
        {2, "position() %comparison %bound and position() %comparison %bound"},
        {2, "position() %comparison %bound and %branch"}, {1, "position() = 1 or %boolean"},
        {1, "not(position() %comparison %bound)"}}},
    {"bound", {{3, "2"}, {1, "1"}, {1, "3"}, {2, "last()"}, {1, "last() - 1"}, {1, "2.5"},
               {1, "last() div 2"}, {1, "%numberLiteral"}, {1, "%number"}}},
    {"nodes", {
        {8, "%near"}, {10, "%path"}, {2, "%absolute"}, {1, "(/)"}, {2, "%variable"},
        {3, "%variable/%path", "each(%1, {%2})"},
        {1, "%variable[%predicate]", "sorted(%1)[%2]"},
        {1, ".//%path", "each(descendant-or-self::node(), {%1})"},
        {2, "(%nodes | %nodes)"},
        {2, "(%nodes)[%predicate]", "sorted(%1)[%2]"},
        {1, "(%nodes)/%step", "each(%1, {%2})"},
        {1, "(%nodes intersect %nodes)", "intersect(%1, %2)"},
        {1, "(%nodes except %nodes)", "except(%1, %2)"},
        {1, "(if (%any) then %nodes else %nodes)", "choose(%1, %2, %3)"},
        // libxml2 misses an ID that comes after leading space.
        {1, "id(%nodes)", "each(%1, {id(normalize-space())})"},
        {1, "id(%ids)", "id(normalize-space(%1))"}}},
    {"near", {{4, "."}, {4, "@x"}, {2, "@y"}, {4, "%name"}, {2, "*"}, {2, "text()"}, {1, "@*"},
              {1, ".."}, {1, "../@x"}, {1, "*/@x"}}},
    {"ids", {{2, "'i1'"}, {2, "' i3  i1 i2 i1'"}, {1, "concat('i', count(*))"}, {1, "%string"}}},
};

// The oracle converts in so many words, so that its corrected string() and number() apply.
const Grammar values = {
    {"any", {{3, "%nodes"}, {2, "%string"}, {2, "%number"}, {2, "%boolean"}}},
    {"scalar", {{2, "%string"}, {2, "%number"}, {1, "%boolean"}}},
    {"asString", {{5, "%near", "string(%1)"}, {5, "%string"}, {3, "%any", "string(%1)"}}},
    {"asNumber", {{5, "%number"}, {2, "%near", "number(%1)"}, {2, "%any", "number(%1)"}}},
    {"equality", {{3, "="}, {1, "!="}}},
    {"order", {{1, "<"}, {1, "<="}, {1, ">"}, {1, ">="}}},
    {"comparison", {{2, "="}, {1, "!="}, {1, "<"}, {1, "<="}, {1, ">"}, {1, ">="}}},
    {"arithmetic", {{2, "+"}, {2, "-"}, {1, "*"}, {1, "div"}, {1, "mod"}}},
    {"boolean", {
        {6, "(%near %equality %stringLiteral)"},
        {3, "(%nodes %equality %string)"}, {1, "(%string %equality %nodes)"},
        {5, "(%nodes %equality %nodes)"},
        {3, "(%nodes %order %nodes)", "compare-numbers(%1, '%2', %3)"},
        {4, "(%nodes %comparison %number)", "compare-numbers(%1, '%2', %3)"},
        {2, "(%number %comparison %nodes)", "compare-numbers(%1, '%2', %3)"},
        {1, "(%nodes %order %string)", "compare-numbers(%1, '%2', %3)"},
        {1, "(%string %order %nodes)", "compare-numbers(%1, '%2', %3)"},
        {1, "(%nodes %comparison %boolean)"}, {1, "(%boolean %comparison %nodes)"},
        {2, "(%string %equality %string)"}, {4, "(%number %comparison %number)"},
        {1, "(%boolean %equality %scalar)"}, {1, "(%scalar %equality %boolean)"},
        {1, "(%string %equality %number)", "(number(%1) %2 %3)"},
        {1, "(%number %equality %string)", "(%1 %2 number(%3))"},
        {2, "(%scalar %order %scalar)", "(number(%1) %2 number(%3))"},
        {1, "(%number %order %number %equality %any)"},
        {2, "(count(%nodes) %comparison %smallNumber)"},
        {3, "(%any and %any)"}, {3, "(%any or %any)"}, {3, "not(%any)"}, {1, "boolean(%any)"},
        {1, "true()"}, {1, "false()"}, {1, "$boolean"}, {2, "lang(%language)"},
        {3, "contains(%asString, %asString)"}, {2, "starts-with(%asString, %asString)"},
        {2, "ends-with(%asString, %asString)",
            "(substring(%1, string-length(%1) - string-length(%2) + 1) = %2)"},
        {1, "matches(%asString, '^a|1')", "(starts-with(%1, 'a') or contains(%1, '1'))"},
        {1, "matches(%asString, 'B', 'i')", "contains(translate(%1, 'B', 'b'), 'b')"},
        {1, "exists(%nodes)", "boolean(%1)"}, {1, "empty(%nodes)", "not(%1)"},
        {1, "(%nodes is %nodes)", "(rank(%1) = rank(%2))"},
        {1, "(%nodes << %nodes)", "(rank(%1) < rank(%2))"},
        {1, "(%nodes >> %nodes)", "(rank(%1) > rank(%2))"},
        {1, "(if (%any) then %boolean else %boolean)", "choose(%1, %2, %3)"},
        {1, "(if (%any) then %nodes else %boolean)", "choose(%1, boolean(%2), %3)"}}},
    {"language", {{3, "'en'"}, {1, "'EN-gb'"}, {1, "'de'"}, {1, "'e'"}, {1, "%asString"}}},
    {"number", {
        {8, "%smallNumber"}, {3, "%numberLiteral"}, {1, "$number"}, {2, "position()"},
        {1, "last()"}, {7, "count(%nodes)"}, {2, "sum(%nodes)"}, {3, "number(%any)"},
        {1, "number()"}, {1, "string-length()"}, {2, "string-length(%asString)"},
        {5, "(%asNumber %arithmetic %asNumber)"}, {1, "(-%asNumber)"},
        {1, "(%asNumber %arithmetic %asNumber %arithmetic %asNumber)"},
        {1, "floor(%asNumber)"}, {1, "ceiling(%asNumber)"}, {1, "round(%asNumber)"},
        {1, "abs(%asNumber)"}, {1, "min(%nodes)"}, {1, "max(%nodes)"},
        {1, "avg(%nodes)", "(sum(%1) div count(%1))"}, {1, "count(distinct-values(%nodes))"},
        {1, "(if (%any) then %number else %number)", "choose(%1, %2, %3)"},
        {1, "(if (%any) then %number else %nodes)", "choose(%1, %2, number(%3))"}}},
    {"smallNumber", {{2, "0"}, {3, "1"}, {3, "2"}, {1, "3"}}},
    {"numberLiteral", {
        {1, "0"}, {1, "10"}, {1, "1.5"}, {1, "2.5"}, {1, ".5"}, {1, "(-1)"}, {1, "(-0.5)"},
        {1, "(-0)"}, {1, "(1 div 0)"}, {1, "(-1 div 0)"}, {1, "(0 div 0)"}, {1, "4294967297"},
        {1, "0.1", "number('0.1')"}, {1, "1e21", "number('1e21')"},
        {1, "0.49999999999999994", "number('0.49999999999999994')"}}},
    {"string", {
        {10, "%stringLiteral"}, {1, "$string"}, {1, "string()"}, {5, "string(%any)"},
        {1, "'a''b'", "\"a'b\""}, {2, "name()"}, {1, "local-name()"}, {1, "namespace-uri()"},
        {2, "name(%nodes)", "name(sorted(%1)[1])"},
        {1, "local-name(%nodes)", "local-name(sorted(%1)[1])"},
        {1, "namespace-uri(%nodes)", "namespace-uri(sorted(%1)[1])"},
        {2, "concat(%asString, %asString)"}, {1, "concat(%asString, '-', %asString, %asString)"},
        {1, "substring-before(%asString, %asString)"}, {1, "substring-after(%asString, %asString)"},
        {2, "substring(%asString, %asNumber)", "substring(%1, round(%2))"},
        {2, "substring(%asString, %asNumber, %asNumber)", "substring(%1, round(%2), round(%3))"},
        {1, "normalize-space()"}, {1, "normalize-space(%asString)"},
        {1, "translate(%asString, 'aé1a', '日B')"},
        {1, "translate(%asString, %asString, %asString)"},
        {1, "upper-case(%asString)", "translate(%1, $lower, $upper)"},
        {1, "lower-case(%asString)", "translate(%1, $upper, $lower)"},
        {1, "replace(%asString, '[a1]', 'é')", "translate(%1, 'a1', 'éé')"},
        {1, "string-join(%nodes)", "string-join(%1, '')"}, {1, "string-join(%nodes, %asString)"},
        {1, "string-join(distinct-values(%nodes), ',')"},
        {1, "(if (%any) then %string else %any)", "choose(%1, %2, string(%3))"},
        {1, "(if (%any) then %number else %boolean)", "choose(%1, string(%2), string(%3))"}}},
    {"stringLiteral", {
        {4, "'1'"}, {4, "'2'"}, {3, "'a'"}, {2, "'b'"}, {1, "\"ab\""}, {2, "''"}, {1, "' '"},
        {1, "'é'"}, {1, "'本'"}, {1, "' 2 '"}, {1, "'2.5'"}, {1, "'-'"}, {1, "'one vector, a'"}}},
    {"valueQuery", {
        {6, "%origin[%boolean]"}, {2, "%scalar"}, {1, "count(%query)"},
        {1, "string(%query)"}, {1, "sum(%query)"}, {1, "distinct-values(%query)"},
        {1, "(%query) %equality (%query)"}}},
};

// What the optimizer rewrites so that it does not take quadratic time.
const Grammar idioms = {
    {"idiomQuery", {
        {4, "%origin[%idiom]"}, {2, "%origin[not(%idiom)]"}, {1, "%origin[%idiom or %idiom]"},
        {1, "//*[%name[%idiom]]"}, {1, "%origin[%predicate][%idiom]"},
        {1, "%origin/%axis::%test[%idiom][%position]", "each(%1, {%2::%3[%4][%5]})"},
        {2, "%origin/%shared", "each(%1, {%2})"}}},
    {"idiom", {
        {4, "%near %equality %ordered"}, {1, "%ordered = %near"},
        {4, "%near %equality %keys"}, {1, "%keys %equality %near"}, {1, "string(%near) = %keys"},
        {2, "%near %equality %shared"}, {1, "%shared %equality %keys"},
        {1, "%near %order %keys", "compare-numbers(%1, '%2', %3)"},
        {1, "%near %order %shared", "compare-numbers(%1, '%2', %3)"},
        {1, "%near %comparison max(%shared)", "compare-numbers(%1, '%2', max(%3))"},
        {3, "count(%shared) %comparison %bound"}, {1, "sum(%shared) > 3"},
        {2, "count(%ordered) %comparison %bound"}, {1, "count(. | %shared) = 1"},
        {2, "%total %comparison %bound"},
        {2, "%near %order %ordered", "compare-numbers(%1, '%2', %3)"},
        {1, ". is %shared", "rank(.) = rank(%1)"},
        {1, "name(%shared) = name()", "name(sorted(%1)[1]) = name()"},
        {1, "contains(%shared, %near)", "contains(string(%1), string(%2))"},
        {1, "%shared"}, {1, "%keys"}}},
    {"ordered", {
        {3, "%orderAxis::%test"},
        {3, "%orderAxis::%elementTest%predicates/%near", "each(%1::%2%3, {%4})"},
        {1, "%orderAxis::%elementTest/%path", "each(%1::%2, {%3})"},
        {2, "following::%elementTest/%near",
            "each(following::%1 | owner()/descendant::%1, {%2})"}}},
    {"total", {
        {2, "sum(%ordered)"}, {1, "count(%ordered)"}, {1, "min(%ordered)"}, {1, "max(%ordered)"},
        {1, "avg(%ordered)", "(sum(%1) div count(%1))"}}},
    {"keys", {
        {3, "//%name/%near", "each(/, {each(//%1, {%2})})"},
        {1, "//%name[%predicate]/@y", "each(/, {//%1[%2]/@y})"},
        {1, "%variable/%near", "each(%1, {%2})"}, {1, "%absolute"}}},
    {"shared", {
        {4, "../%elementTest"}, {2, "../%elementTest[last()]"}, {2, "../%elementTest[%predicate]"},
        {2, "../%elementTest/%near", "each(../%1, {%2})"}, {1, "../..//%name"},
        {1, "../%path", "each(.., {%1})"}, {1, "(../%elementTest)[%position]", "sorted(../%1)[%2]"},
        {1, "ancestor::%elementTest[1]/%path", "each(ancestor::%1[1], {%2})"},
        {1, "ancestor::%name/%name"}}},
};

const Grammar rows = {
    {"coreRoot", {{4, "//%name"}, {1, "//*"}, {2, "//%coreStep"}}},
    {"coreRange", {
        {4, "%variable/%coreStep", "each(%1, {%2})"},
        {4, "%variable//%coreStep", "each(%1/descendant-or-self::node(), {%2})"},
        {1, "%variable/@x", "each(%1, {@x})"},
        {4, "%variable%edge%coreStep%edge%coreStep", "each(%1, {.%2%3%4%5})"},
        {1, "%variable%edge%coreStep%edge%coreStep%edge%name", "each(%1, {.%2%3%4%5%6%7})"}}},
    {"coreCondition", {
        {3, "%variable << %variable", "rank(%1) < rank(%2)"},
        {1, "%variable >> %variable", "rank(%1) > rank(%2)"},
        {1, "%variable/@x = %variable/@x"}, {1, "count(%variable) > 1"}, {1, "%variable/%name"}}},
    {"edge", {{1, "/"}, {1, "//"}}},
    {"coreStep", {
        {12, "%name"}, {4, "*"}, {4, "%name[%orderedBranch]"}, {2, "*[%orderedBranch]"},
        {3, "*[%orderedBranch][%fixedPosition]"}, {1, "%name[%fixedPosition]"},
        {2, "*[%orderedBranch][%fixedPosition][%orderedBranch]"}}},
    {"fixedPosition", {{2, "1"}, {2, "2"}, {1, "last()"}}},
    {"orderedBranch", {
        {4, "%coreStep"}, {4, ".//%coreStep"}, {2, "%coreStep%edge%coreStep"}, {1, "@x"},
        {2, "%sibling::%coreStep"}, {1, "%coreStep/%sibling::%name"}, {1, "ancestor::%name"},
        {1, "preceding::%name"}}},
    {"sibling", {{1, "following-sibling"}, {1, "preceding-sibling"}}},
    {"orderedTwig", {
        {2, "//%coreStep"}, {4, "%orderedTwig%edge%coreStep"}, {2, "%orderedTwig/%sibling::%name"},
        {1, "%orderedTwig/%sibling::*[%orderedBranch]"}, {1, "(%orderedTwig)[1]/following::%name"},
        {1, "//%name/following::%name[%orderedBranch]"}}},
    {"firstRange", {{4, "%origin"}, {2, "%twig"}, {1, "%query"}}},
    {"range", {
        {4, "%variable/%twigPath", "each(%1, {%2})"},
        {3, "%variable//%twigStep", "each(%1/descendant-or-self::node(), {%2})"},
        {4, "%variable/%path", "each(%1, {%2})"},
        {3, "//%name[%joined]"}, {1, "//%name[%joined][%position]"},
        {1, "%variable/%axis::%test[%joined]", "each(%1, {%2::%3[%4]})"}, {1, "%nodes"}}},
    {"joined", {
        {4, "%near %equality %variable/%near", "%1 %2 each(%3, {%4})"}, {1, "%variable = %near"},
        {1, ". >> %variable", "rank(.) > rank(%1)"}, {1, "%name[. = %variable]"},
        {1, "%near %order %variable", "compare-numbers(%1, '%2', %3)"}}},
    {"condition", {
        {2, "%range"}, {1, "not(%range)"}, {3, "%range %equality %range"},
        {2, "%variable[%boolean]", "sorted(%1)[%2]"}, {1, "%boolean"},
        {1, "%variable << %variable", "rank(%1) < rank(%2)"}}},
    {"cell", {
        {8, "%variable"}, {2, "%range"}, {2, "count(%range)"}, {1, "string(%range)"},
        {1, "boolean(%condition)"}, {1, "distinct-values(%range)"}, {1, "%any"}}},
    {"column", {
        {2, "%near"}, {8, "%any"}, {1, "boolean(%idiom)"}, {1, "%shared"}, {1, "%ordered"},
        {2, "%total"}}},
};

// clang-format on

} // namespace

const Grammar &grammar() {
  static const Grammar whole = [] {
    Grammar merged;
    for (const Grammar *part : {&twigs, &paths, &values, &idioms, &rows})
      merged.insert(part->begin(), part->end());
    return merged;
  }();
  return whole;
}

} // namespace xpathc::differential
