<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.tailbound.feature">
    <category name="tailbound"/>
  </feature>
  <category-def name="tailbound" label="Tailbound"/>
</site>
