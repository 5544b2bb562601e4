<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.onebitradar</groupId>
    <artifactId>bundles</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>org.onebitradar.fmcw</artifactId>
  <name>OneBit Radar FMCW</name>
  <description>Range, angle and velocity from raw FMCW recordings</description>

  <dependencies>
    <dependency>
      <groupId>org.onebitradar</groupId>
      <artifactId>org.onebitradar.io.mmwave</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.onebitradar</groupId>
      <artifactId>org.onebitradar.report</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.onebitradar</groupId>
      <artifactId>org.onebitradar.testing.scenes</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.onebitradar</groupId>
      <artifactId>org.onebitradar.estimator.ml</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
