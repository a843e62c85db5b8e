<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tailbound</groupId>
    <artifactId>org.tailbound.parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.tailbound.ui.editor</artifactId>
  <packaging>eclipse-plugin</packaging>
  <name>Tailbound Editor</name>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-packaging-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <!-- The wizards offer the checkout's examples. -->
          <additionalFileSets>
            <fileSet>
              <directory>${root}</directory>
              <includes><include>examples/**</include></includes>
              <excludes><exclude>examples/java/**</exclude></excludes>
            </fileSet>
          </additionalFileSets>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
