<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.openibrd</groupId>
    <artifactId>openibrd</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>beacon-codec</artifactId>
  <description>406 MHz beacon IDs and messages, and SIT messages, with no run-time dependencies</description>

  <profiles>
    <!-- scripts/test builds the last release, and names its jar. The public API may gain things, and lose none. -->
    <profile>
      <id>released-api</id>
      <activation>
        <property>
          <name>released.codec</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <version>0.27.0</version>
            <configuration>
              <oldVersion>
                <file>
                  <path>${released.codec}</path>
                </file>
              </oldVersion>
              <newVersion>
                <file>
                  <path>${project.build.directory}/${project.build.finalName}.jar</path>
                </file>
              </newVersion>
              <parameter>
                <onlyModified>true</onlyModified>
                <!-- Public only as members of an interface that no other package can see. -->
                <excludes>
                  <exclude>org.openibrd.sit.Step$Slot</exclude>
                  <exclude>org.openibrd.sit.Step$Repeat</exclude>
                </excludes>
                <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
                <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
              </parameter>
            </configuration>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals>
                  <goal>cmp</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
