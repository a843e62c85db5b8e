<?xml version="1.0" encoding="UTF-8"?>
<!-- Packs the workbench, the command line, the examples and the manual, once for each operating system. -->
<project default="archives">
  <property name="products" location="target/products/org.tailbound.workbench"/>
  <property name="home" location="../org.tailbound.commandline/target/home"/>
  <property name="top" value="tailbound-${version}"/>
  <patternset id="eclipse" includes="plugins/**,features/**,configuration/**"/>
  <patternset id="reading" includes="README.md,LICENSE*,docs/**,examples/**"/>

  <macrodef name="unix">
    <attribute name="name"/>
    <attribute name="product"/>
    <attribute name="starter" default="tailbound-workbench"/>
    <sequential>
      <tar destfile="target/archives/${top}-@{name}.tar.gz" compression="gzip" longfile="posix">
        <tarfileset dir="${products}/@{product}" prefix="${top}"><patternset refid="eclipse"/></tarfileset>
        <tarfileset dir="../.." prefix="${top}"><patternset refid="reading"/></tarfileset>
        <tarfileset dir="${home}" includes="cli/**" prefix="${top}"/>
        <tarfileset file="${home}/tailbound" prefix="${top}" filemode="755"/>
        <tarfileset file="${home}/tailbound-workbench" fullpath="${top}/@{starter}" filemode="755"/>
      </tar>
    </sequential>
  </macrodef>

  <target name="archives">
    <mkdir dir="target/archives"/>
    <unix name="linux-x86_64" product="linux/gtk/x86_64"/>
    <unix name="linux-aarch64" product="linux/gtk/aarch64"/>
    <unix name="macos-aarch64" product="macosx/cocoa/aarch64/Eclipse.app/Contents/Eclipse" starter="tailbound-workbench.command"/>
    <unix name="macos-x86_64" product="macosx/cocoa/x86_64/Eclipse.app/Contents/Eclipse" starter="tailbound-workbench.command"/>
    <zip destfile="target/archives/${top}-windows-x86_64.zip" level="1">
      <zipfileset dir="${products}/win32/win32/x86_64" prefix="${top}"><patternset refid="eclipse"/></zipfileset>
      <zipfileset dir="../.." prefix="${top}"><patternset refid="reading"/></zipfileset>
      <zipfileset dir="${home}" includes="cli/**,*.cmd" prefix="${top}"/>
    </zip>
  </target>
</project>
