<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tailbound</groupId>
    <artifactId>org.tailbound.parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.tailbound.ui.tests</artifactId>
  <packaging>eclipse-test-plugin</packaging>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.self="override">
            <arg>-properties</arg>
            <arg>${root}/releng/settings/test-compiler.prefs</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-surefire-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <useUIHarness>true</useUIHarness>
          <useUIThread>true</useUIThread>
          <product>org.tailbound.product.workbench</product>
          <application>org.eclipse.ui.ide.workbench</application>
          <argLine>--add-modules jdk.incubator.vector -XX:+UseSerialGC -Djava.awt.headless=true ${ui.test.options}</argLine>
          <systemProperties>
            <tailbound.root>${root}</tailbound.root>
          </systemProperties>
          <forkedProcessTimeoutInSeconds>480</forkedProcessTimeoutInSeconds>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <configuration>
          <dependency-resolution>
            <extraRequirements>
              <requirement><type>eclipse-feature</type><id>org.tailbound.platform</id><versionRange>0.0.0</versionRange></requirement>
              <requirement><type>eclipse-feature</type><id>org.tailbound.feature</id><versionRange>0.0.0</versionRange></requirement>
            </extraRequirements>
          </dependency-resolution>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <properties>
    <ui.test.options>-XX:TieredStopAtLevel=1</ui.test.options>
  </properties>
  <profiles>
    <profile>
      <id>macos</id>
      <activation>
        <os><family>mac</family></os>
      </activation>
      <properties>
        <ui.test.options>-XX:TieredStopAtLevel=1 -XstartOnFirstThread</ui.test.options>
      </properties>
    </profile>
  </profiles>
</project>
