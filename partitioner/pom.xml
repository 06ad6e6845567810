<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.quoin</groupId>
    <artifactId>quoin-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>quoin-partitioner</artifactId>
  <description>From edges to layouts: ids, columns, sorting, the vertex order, rows, the grid and the store.</description>

  <dependencies>
    <dependency>
      <groupId>dev.quoin</groupId>
      <artifactId>quoin-memory</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.quoin</groupId>
      <artifactId>quoin-vectorized</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
