<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.curvet</groupId>
    <artifactId>curvet-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>curvet-stan</artifactId>
  <description>Reads, checks and runs Stan programs.</description>

  <dependencies>
    <dependency>
      <groupId>dev.curvet</groupId>
      <artifactId>curvet-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.23.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
