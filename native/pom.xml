<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.curvet</groupId>
    <artifactId>curvet-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>curvet-native</artifactId>
  <description>SuiteSparse, built into one shared library for each platform.</description>
  <licenses>
    <license><name>LGPL-2.1-or-later</name><comments>CXSparse and CHOLMOD</comments></license>
    <license><name>BSD-3-Clause</name><comments>AMD, CAMD, COLAMD and CCOLAMD</comments></license>
    <license><name>Apache-2.0</name><comments>METIS and Curvet's own code</comments></license>
  </licenses>

  <properties>
    <curvet.requireNative>false</curvet.requireNative>
    <curvet.suitesparse/>
    <curvet.cache/>
    <curvet.compilers/>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>dev.curvet.natives</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>unix</id>
      <activation><os><family>unix</family></os></activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>suitesparse</id>
                <phase>generate-resources</phase>
                <goals><goal>exec</goal></goals>
                <configuration>
                  <executable>sh</executable>
                  <!-- A relative path that the user gives starts at the project's root. -->
                  <workingDirectory>${project.basedir}/..</workingDirectory>
                  <commandlineArgs>native/src/main/sh/build.sh "${project.build.outputDirectory}" ${curvet.compilers}</commandlineArgs>
                  <environmentVariables>
                    <CURVET_REQUIRE_NATIVE>${curvet.requireNative}</CURVET_REQUIRE_NATIVE>
                    <CURVET_SUITESPARSE>${curvet.suitesparse}</CURVET_SUITESPARSE>
                    <CURVET_CACHE>${curvet.cache}</CURVET_CACHE>
                  </environmentVariables>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- The scripts need a POSIX shell. Windows libraries are cross-built by the release profile. -->
    <profile>
      <id>windows</id>
      <activation><os><family>windows</family></os></activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>no-suitesparse</id>
                <phase>generate-resources</phase>
                <goals><goal>run</goal></goals>
                <configuration>
                  <target>
                    <property name="reason" value="it is cross-built on Linux, not on Windows"/>
                    <fail message="The native library is required, but ${reason}">
                      <condition><istrue value="${curvet.requireNative}"/></condition>
                    </fail>
                    <echo level="warning" message="No native library: ${reason}. Curvet will use pure Java."/>
                    <echo file="${project.build.outputDirectory}/META-INF/curvet/native/not-built.txt" message="${reason}"/>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>release</id>
      <properties>
        <curvet.requireNative>true</curvet.requireNative>
        <curvet.compilers>x86_64-linux-gnu-gcc aarch64-linux-gnu-gcc x86_64-w64-mingw32-gcc</curvet.compilers>
      </properties>
    </profile>
  </profiles>
</project>
