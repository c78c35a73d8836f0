<?xml version="1.0"?>
<!DOCTYPE r [<!ATTLIST p:item id ID #IMPLIED>]>
<?before the root?>
<r xmlns:p="urn:p">
  <p:item id="i0"><name>n0</name><p:n>é</p:n></p:item>
  <p:item id="i1"><name>n1</name></p:item>
  <p:item id="i2"><name>n2</name></p:item>
  <p:item id="i3"><name>n3</name><p:n>é</p:n></p:item>
  <p:item id="i4"><name>n4</name></p:item>
  <p:item id="i5"><name>n5</name></p:item>
  <p:item id="i6"><name>n6</name><p:n>é</p:n></p:item>
  <p:item id="i7"><name>n7</name></p:item>
  <p:item id="i8"><name>n8</name></p:item>
  <p:item id="i9"><name>n9</name><p:n>é</p:n></p:item>
  <p:item id="i10"><name>n10</name></p:item>
  <p:item id="i11"><name>n11</name></p:item>
  <p:item id="i12"><name>n12</name><p:n>é</p:n></p:item>
  <p:item id="i13"><name>n13</name></p:item>
  <p:item id="i14"><name>n14</name></p:item>
  <p:item id="i15"><name>n15</name><p:n>é</p:n></p:item>
  <p:item id="i16"><name>n16</name></p:item>
  <p:item id="i17"><name>n17</name></p:item>
  <p:item id="i18"><name>n18</name><p:n>é</p:n></p:item>
  <p:item id="i19"><name>n19</name></p:item>
  <!-- a comment -->
</r>
