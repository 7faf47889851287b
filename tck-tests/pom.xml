<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.athanor</groupId>
    <artifactId>athanor-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>athanor-tck-tests</artifactId>
  <name>Athanor conformance tests</name>

  <dependencies>
    <dependency>
      <groupId>io.athanor</groupId>
      <artifactId>athanor-provider</artifactId>
      <scope>test</scope>
    </dependency>

    <!-- Databases -->
    <dependency>
      <groupId>org.apache.derby</groupId>
      <artifactId>derby</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.derby</groupId>
      <artifactId>derbytools</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.postgresql</groupId>
      <artifactId>postgresql</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.mariadb.jdbc</groupId>
      <artifactId>mariadb-java-client</artifactId>
      <scope>test</scope>
    </dependency>

    <!-- What the provider works with: Bean Validation, a JCache provider, Spring Data -->
    <dependency>
      <groupId>org.hibernate.validator</groupId>
      <artifactId>hibernate-validator</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.glassfish.expressly</groupId>
      <artifactId>expressly</artifactId>
      <version>6.0.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.github.ben-manes.caffeine</groupId>
      <artifactId>jcache</artifactId>
      <version>3.3.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework.data</groupId>
      <artifactId>spring-data-jpa</artifactId>
      <version>4.2.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-aspects</artifactId>
      <version>7.1.0</version>
      <scope>test</scope>
    </dependency>

    <!-- The other side of the switching tests -->
    <dependency>
      <groupId>org.hibernate.orm</groupId>
      <artifactId>hibernate-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.hibernate.orm</groupId>
      <artifactId>hibernate-community-dialects</artifactId>
      <scope>test</scope>
    </dependency>

    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Runs the official TCK instead of this module's tests. See docs/conformance.md. -->
    <profile>
      <id>official-tck</id>
      <properties>
        <tck.version>3.2.1</tck.version>
      </properties>
      <dependencies>
        <dependency>
          <groupId>jakarta.tck</groupId>
          <artifactId>persistence-tck-spec-tests</artifactId>
          <version>${tck.version}</version>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>jakarta.tck</groupId>
          <artifactId>dbprocedures</artifactId>
          <version>${tck.version}</version>
          <scope>test</scope>
        </dependency>
        <!-- The TCK needs these, but its published POMs leave them out. -->
        <dependency>
          <groupId>org.jboss.shrinkwrap</groupId>
          <artifactId>shrinkwrap-impl-base</artifactId>
          <version>1.2.6</version>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>jakarta.tck</groupId>
          <artifactId>signaturetest</artifactId>
          <version>11.0.0-RC5</version>
          <scope>test</scope>
          <exclusions>
            <exclusion>
              <groupId>*</groupId>
              <artifactId>*</artifactId>
            </exclusion>
          </exclusions>
        </dependency>
        <dependency>
          <groupId>jakarta.tck</groupId>
          <artifactId>sigtest-maven-plugin</artifactId>
          <version>2.6</version>
          <scope>test</scope>
          <exclusions>
            <exclusion>
              <groupId>*</groupId>
              <artifactId>*</artifactId>
            </exclusion>
          </exclusions>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <skipTests>false</skipTests>
              <test>OfficialTck</test>
              <workingDirectory>${project.build.directory}/official-tck</workingDirectory>
              <!-- Athanor is the only provider that the TCK can find. -->
              <classpathDependencyExcludes>
                <exclude>org.hibernate.orm:*</exclude>
                <exclude>org.hibernate.validator:*</exclude>
              </classpathDependencyExcludes>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
