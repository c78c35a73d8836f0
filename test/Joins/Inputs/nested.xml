<r>
  <a id="a1">
    <b id="b1"><d id="d1"><d id="d2"><e id="e1"/></d></d></b>
    <a id="a2"><b id="b2"><d id="d3"><e id="e2"/></d></b><c id="c1"/></a>
    <c id="c2"/><c id="c3"/><b id="b3"/>
  </a>
</r>
