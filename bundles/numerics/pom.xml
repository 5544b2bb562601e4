<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.onebitradar</groupId>
    <artifactId>bundles</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>org.onebitradar.numerics</artifactId>
  <name>OneBit Radar numerics</name>
  <description>Complex kernels, the Hermitian eigensolver and probit functions</description>

  <properties>
    <no.release/>
    <argLine>--add-exports=java.base/jdk.internal.module=ALL-UNNAMED</argLine>
    <jacoco.excludes>none</jacoco.excludes>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.onebitradar</groupId>
      <artifactId>org.onebitradar.model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.onebitradar</groupId>
      <artifactId>org.onebitradar.thirdparty.ejml</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.onebitradar</groupId>
      <artifactId>org.onebitradar.thirdparty.jtransforms</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <excludes>
                <exclude>**/Vector*Kernels.java</exclude>
              </excludes>
            </configuration>
          </execution>
          <execution>
            <!-- Apart from the rest, as javac always warns of an incubating module, and hides its insides from a release. -->
            <id>vector</id>
            <phase>compile</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/Vector*Kernels.java</include>
              </includes>
              <release>${no.release}</release>
              <source>17</source>
              <target>17</target>
              <useIncrementalCompilation>false</useIncrementalCompilation>
              <failOnWarning>false</failOnWarning>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
                <arg>-Xlint:-options</arg>
                <arg>${vector.lint}</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
