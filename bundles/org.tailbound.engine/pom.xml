<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tailbound</groupId>
    <artifactId>org.tailbound.parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.tailbound.engine</artifactId>
  <packaging>eclipse-plugin</packaging>
  <name>Tailbound Engine</name>

  <!-- For users of plain Maven: Tycho leaves libraries that are not bundles out of the POM that it installs. -->
  <dependencies>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-dsparse</artifactId>
      <version>0.46.1</version>
    </dependency>
  </dependencies>
</project>
