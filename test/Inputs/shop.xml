<shop>
  <staff>
    <person id="p1"><name>Ada</name><phone>1</phone></person>
    <person id="p2"><name>Ben</name><mail>b</mail></person>
    <person id="p3"><name>Cy</name></person>
  </staff>
  <stock>
    <item id="i1"><name>awl</name><price>3</price><part><part><name>tip</name></part></part></item>
    <item id="i2"><name>saw</name><price>12</price><part><name>blade</name></part></item>
    <item id="i3"><name>vice</name></item>
  </stock>
</shop>
