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

  <artifactId>org.onebitradar.commands</artifactId>
  <version>1.0.0</version>
  <name>OneBit Radar commands</name>
  <description>The commands of the command line and the shell</description>

  <dependencies>
    <dependency>
      <groupId>org.onebitradar</groupId>
      <artifactId>org.onebitradar.report</artifactId>
    </dependency>
    <dependency>
      <groupId>org.onebitradar</groupId>
      <artifactId>org.onebitradar.charts</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.onebitradar</groupId>
      <artifactId>org.onebitradar.conic</artifactId>
    </dependency>
    <dependency>
      <groupId>org.onebitradar</groupId>
      <artifactId>org.onebitradar.plugins</artifactId>
    </dependency>
  </dependencies>
</project>
