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

  <artifactId>org.onebitradar.study</artifactId>
  <version>1.0.0</version>
  <name>OneBit Radar studies</name>
  <description>Monte Carlo sweeps, their files and their reports</description>

  <dependencies>
    <dependency>
      <groupId>org.onebitradar</groupId>
      <artifactId>org.onebitradar.report</artifactId>
    </dependency>
  </dependencies>
</project>
