<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.curvet</groupId>
    <artifactId>curvet-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>curvet-bindings</artifactId>
  <description>Loads SuiteSparse and calls it for symbolic analysis.</description>

  <dependencies>
    <dependency>
      <groupId>dev.curvet</groupId>
      <artifactId>curvet-native</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.curvet</groupId>
      <artifactId>curvet-fallback</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- Both back ends pass one contract. A test jar would break builds that skip the tests. -->
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/test/java</root>
                <root>${project.basedir}/../fallback/src/test/java</root>
              </compileSourceRoots>
              <testExcludes><exclude>dev/curvet/fallback/*Test.java</exclude></testExcludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
