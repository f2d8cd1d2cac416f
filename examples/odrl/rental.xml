<?xml version="1.0" encoding="UTF-8"?>
<o-ex:rights xmlns:o-ex="http://odrl.net/1.1/ODRL-EX" xmlns:o-dd="http://odrl.net/1.1/ODRL-DD">
  <o-ex:context><o-dd:uid>rental</o-dd:uid></o-ex:context>
  <o-ex:agreement>
    <o-ex:asset>
      <o-ex:context><o-dd:uid>cid:café@example.com</o-dd:uid></o-ex:context>
    </o-ex:asset>
    <o-ex:permission>
      <o-dd:play>
        <o-ex:constraint><o-dd:interval>P2D</o-dd:interval></o-ex:constraint>
      </o-dd:play>
      <o-dd:print>
        <o-ex:constraint><o-dd:count>1</o-dd:count></o-ex:constraint>
      </o-dd:print>
    </o-ex:permission>
  </o-ex:agreement>
</o-ex:rights>
