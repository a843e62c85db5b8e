<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.tailbound.branding" label="Tailbound Workbench" version="0.1.0.qualifier" provider-name="Tailbound">
  <description>The name, icons and welcome page of the stand-alone workbench.</description>
  <plugin id="org.tailbound.product" version="0.0.0"/>
</feature>
