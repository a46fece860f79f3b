<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.openibrd</groupId>
    <artifactId>openibrd</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>sync-protocol</artifactId>
  <description>The contract between sites, and the bindings generated from it</description>

  <properties>
    <!-- All the Java here is generated, and the generator gives its exception no serial version. -->
    <lint>all,-serial</lint>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.sun.xml.ws</groupId>
      <artifactId>jaxws-rt</artifactId>
      <version>4.0.5</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>wsdl</directory>
        <targetPath>org/openibrd/sync/wire</targetPath>
        <excludes>
          <exclude>bindings.xml</exclude>
        </excludes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>com.sun.xml.ws</groupId>
        <artifactId>jaxws-maven-plugin</artifactId>
        <!-- 4.0.4 crashes on Maven 3.8. -->
        <version>4.0.3</version>
        <configuration>
          <wsdlDirectory>${project.basedir}/wsdl</wsdlDirectory>
          <wsdlLocation>sync.wsdl</wsdlLocation>
          <bindingDirectory>${project.basedir}/wsdl</bindingDirectory>
          <packageName>org.openibrd.sync.wire</packageName>
          <staleFile>${project.build.directory}/generated-sources/stale</staleFile>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>wsimport</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
