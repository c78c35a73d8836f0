<?xml version="1.0" encoding="UTF-8"?>
<library>
  <shelf topic="sea">
    <book id="b1" year="1851">
      <title>Moby-Dick</title>
      <author>Herman Melville</author>
      <pages>635</pages>
    </book>
    <book id="b2" year="1883">
      <title>Treasure Island</title>
      <author>Robert Louis Stevenson</author>
      <pages>292</pages>
      <note>Loaned until <em>spring</em></note>
    </book>
  </shelf>
  <shelf topic="science">
    <book id="b3" year="1859">
      <title>On the Origin of Species</title>
      <author>Charles Darwin</author>
      <pages>502</pages>
    </book>
    <book id="b4" year="1886">
      <title>Strange Case of Dr Jekyll and Mr Hyde</title>
      <author>Robert Louis Stevenson</author>
      <pages>141</pages>
      <note>On the wrong shelf</note>
    </book>
  </shelf>
</library>
