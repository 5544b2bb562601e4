<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.onebitradar</groupId>
    <artifactId>bundles</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>org.onebitradar.estimator.ml</artifactId>
  <name>OneBit Radar likelihood estimator</name>
  <description>Estimator ml</description>

  <properties>
    <jit.level>4</jit.level>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.onebitradar</groupId>
      <artifactId>org.onebitradar.echo.coded</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.onebitradar</groupId>
      <artifactId>org.onebitradar.echo.fmcw</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.onebitradar</groupId>
      <artifactId>org.onebitradar.testing.scenes</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
