<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.onebitradar</groupId>
    <artifactId>onebit-radar</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>org.onebitradar.fmcw</artifactId>
  <version>1.0.0</version>
  <name>OneBit Radar FMCW</name>
  <description>Range, angle and velocity from raw FMCW recordings</description>

  <dependencies>
    <dependency>
      <groupId>org.onebitradar</groupId>
      <artifactId>org.onebitradar.likelihood</artifactId>
    </dependency>
    <dependency>
      <groupId>org.onebitradar</groupId>
      <artifactId>org.onebitradar.report</artifactId>
    </dependency>
  </dependencies>
</project>
