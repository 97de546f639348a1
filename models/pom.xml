<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.foreshock</groupId>
    <artifactId>foreshock-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>foreshock-models</artifactId>
  <description>The statistics: no Kafka, no Avro, no I/O</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-simple</artifactId>
      <version>1.7</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-sampling</artifactId>
      <version>1.7</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>test-support</id>
            <!-- Early, so that the other modules find it in any build that compiles their tests. -->
            <phase>test-compile</phase>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <skip>false</skip>
              <includes>
                <include>dev/foreshock/testing/**</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Runs the comparison with the papers alone, with all its replications. -->
    <profile>
      <id>papers</id>
      <activation>
        <property>
          <name>papers</name>
          <value>full</value>
        </property>
      </activation>
      <properties>
        <excludedGroups/>
        <test>dev/foreshock/papers/*Test</test>
      </properties>
    </profile>
  </profiles>
</project>
