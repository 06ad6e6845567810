<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.quoin</groupId>
    <artifactId>quoin-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>quoin-memory</artifactId>
  <description>The machine: off-heap arrays, the memory budget and the worker pool.</description>

  <properties>
    <templates.long>**/*.java</templates.long>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.agrona</groupId>
      <artifactId>agrona</artifactId>
      <version>2.6.0</version>
    </dependency>
  </dependencies>
</project>
