<?xml version="1.0" encoding="UTF-8"?>
<!-- Lists the jars of the IoTDB that the tests and the benchmark run. It builds nothing. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>warpline</groupId>
  <artifactId>iotdb-server</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <properties>
    <iotdb.version>2.0.1-beta</iotdb.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.iotdb</groupId>
      <artifactId>iotdb-server</artifactId>
      <version>${iotdb.version}</version>
      <exclusions>
        <!-- MQTT and REST stay off, and bring many jars. -->
        <exclusion>
          <groupId>io.moquette</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.apache.iotdb</groupId>
          <artifactId>openapi</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.iotdb</groupId>
      <artifactId>iotdb-confignode</artifactId>
      <version>${iotdb.version}</version>
    </dependency>
    <!-- This jar holds its own dependencies. -->
    <dependency>
      <groupId>org.apache.iotdb</groupId>
      <artifactId>library-udf</artifactId>
      <version>${iotdb.version}</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
