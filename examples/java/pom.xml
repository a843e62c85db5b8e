<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>staffing</artifactId>
  <version>1.0</version>

  <properties>
    <tailbound.version>0.1.0-SNAPSHOT</tailbound.version>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <exec.mainClass>example.Staffing</exec.mainClass>
    <exec.cleanupDaemonThreads>false</exec.cleanupDaemonThreads>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.tailbound</groupId>
      <artifactId>org.tailbound.engine</artifactId>
      <version>${tailbound.version}</version>
    </dependency>
    <!-- Only for tables, JSON, CSV, HTML and charts. -->
    <dependency>
      <groupId>org.tailbound</groupId>
      <artifactId>org.tailbound.report</artifactId>
      <version>${tailbound.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.13.0</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
      </plugin>
    </plugins>
  </build>
</project>
