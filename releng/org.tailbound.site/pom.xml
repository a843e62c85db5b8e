<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tailbound</groupId>
    <artifactId>org.tailbound.parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.tailbound.site</artifactId>
  <packaging>eclipse-repository</packaging>
  <name>Tailbound Update Site</name>
  <description>The p2 update site, with every library that an Eclipse may lack.</description>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-repository-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <includeAllDependencies>true</includeAllDependencies>
          <repositoryName>Tailbound</repositoryName>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
