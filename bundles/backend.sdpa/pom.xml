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

  <artifactId>org.onebitradar.backend.sdpa</artifactId>
  <version>1.0.0</version>
  <name>OneBit Radar CSDP and SDPA back ends</name>
  <description>Conic back ends that run CSDP or SDPA</description>

  <dependencies>
    <dependency>
      <groupId>org.onebitradar</groupId>
      <artifactId>org.onebitradar.conic</artifactId>
    </dependency>
    <dependency>
      <groupId>org.onebitradar</groupId>
      <artifactId>org.onebitradar.io</artifactId>
    </dependency>
  </dependencies>
</project>
