<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.athanor</groupId>
    <artifactId>athanor-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>athanor-examples</artifactId>
  <name>Athanor examples</name>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <wildfly.home>${project.build.directory}/wildfly-preview-${wildfly.version}</wildfly.home>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.athanor</groupId>
      <artifactId>athanor-cdi-extension</artifactId>
    </dependency>

    <!-- Java SE only: a server has its own container, transaction manager and database. -->
    <dependency>
      <groupId>org.jboss.weld.se</groupId>
      <artifactId>weld-se-core</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.jboss.narayana.jta</groupId>
      <artifactId>narayana-jta</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.derby</groupId>
      <artifactId>derby</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.derby</groupId>
      <artifactId>derbytools</artifactId>
      <scope>runtime</scope>
    </dependency>

    <!-- The WAR only. -->
    <dependency>
      <groupId>jakarta.ws.rs</groupId>
      <artifactId>jakarta.ws.rs-api</artifactId>
      <version>4.0.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-war-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>war</goal>
            </goals>
            <configuration>
              <warName>laboratory</warName>
              <primaryArtifact>false</primaryArtifact>
              <failOnMissingWebXml>false</failOnMissingWebXml>
              <packagingIncludes>WEB-INF/classes/**,WEB-INF/lib/athanor-*,WEB-INF/lib/asm-*,WEB-INF/lib/agroal-*,WEB-INF/lib/caffeine-*,WEB-INF/lib/jboss-transaction-spi-*</packagingIncludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- mvn -q verify -P example -->
    <profile>
      <id>example</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <!-- The transaction log and Derby's own log go to the working directory. -->
                  <workingDirectory>${project.build.directory}</workingDirectory>
                  <arguments>
                    <argument>-classpath</argument>
                    <classpath/>
                    <argument>io.athanor.example.Tour</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- mvn -q verify -P example-server: fetches WildFly and serves the WAR on 127.0.0.1:8080 until it is interrupted. -->
    <profile>
      <id>example-server</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <phase>prepare-package</phase>
                <goals>
                  <goal>unpack</goal>
                </goals>
                <configuration>
                  <artifactItems>
                    <artifactItem>
                      <groupId>org.wildfly</groupId>
                      <artifactId>wildfly-preview-dist</artifactId>
                      <version>${wildfly.version}</version>
                      <type>zip</type>
                    </artifactItem>
                  </artifactItems>
                  <outputDirectory>${project.build.directory}</outputDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-war-plugin</artifactId>
            <configuration>
              <outputDirectory>${wildfly.home}/standalone/deployments</outputDirectory>
            </configuration>
          </plugin>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <workingDirectory>${wildfly.home}</workingDirectory>
                  <arguments>
                    <argument>--add-modules=java.se</argument>
                    <argument>-Dlogging.configuration=file:standalone/configuration/logging.properties</argument>
                    <argument>-Dorg.jboss.boot.log.file=standalone/log/server.log</argument>
                    <argument>-jar</argument>
                    <argument>jboss-modules.jar</argument>
                    <argument>-mp</argument>
                    <argument>modules</argument>
                    <argument>org.jboss.as.standalone</argument>
                    <argument>-Djboss.home.dir=${wildfly.home}</argument>
                    <argument>-b=127.0.0.1</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
