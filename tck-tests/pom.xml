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

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.jboss.arquillian</groupId>
        <artifactId>arquillian-bom</artifactId>
        <version>1.10.2.Final</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>io.athanor</groupId>
      <artifactId>athanor-provider</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.athanor</groupId>
      <artifactId>athanor-tooling</artifactId>
      <scope>test</scope>
    </dependency>

    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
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
      <groupId>javax.cache</groupId>
      <artifactId>cache-api</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.hazelcast</groupId>
      <artifactId>hazelcast</artifactId>
      <version>5.7.0</version>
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
    <dependency>
      <groupId>org.eclipse</groupId>
      <artifactId>yasson</artifactId>
      <version>3.0.4</version>
      <scope>test</scope>
    </dependency>

    <!-- CDI and JTA in Java SE, and the deployments that Arquillian runs -->
    <dependency>
      <groupId>io.athanor</groupId>
      <artifactId>athanor-cdi-extension</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jboss.weld.se</groupId>
      <artifactId>weld-se-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jboss.narayana.jta</groupId>
      <artifactId>narayana-jta</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jboss.arquillian.junit5</groupId>
      <artifactId>arquillian-junit5-container</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>jakarta.ejb</groupId>
      <artifactId>jakarta.ejb-api</artifactId>
      <version>4.0.1</version>
      <scope>test</scope>
    </dependency>

    <!-- The fuzzer of JPQL, in the long mode -->
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer</artifactId>
      <version>0.30.0</version>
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

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- The entities stay plain. Only the agent enhances them, in a run of its own. -->
          <proc>none</proc>
        </configuration>
      </plugin>
    </plugins>
  </build>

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

    <!-- On unless another profile of this file is chosen. Arquillian takes one container, which here is embedded Weld. -->
    <profile>
      <id>ordinary</id>
      <activation>
        <activeByDefault>true</activeByDefault>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.jboss.arquillian.container</groupId>
          <artifactId>arquillian-weld-embedded</artifactId>
          <version>4.0.1.Final</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <phase>pre-integration-test</phase>
                <goals>
                  <goal>properties</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <!-- The behaviour suite once more, with enhanced entities. The agent is a jar only after packaging. -->
              <execution>
                <id>enhanced</id>
                <phase>integration-test</phase>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <groups>database</groups>
                  <argLine>"-javaagent:${io.athanor:athanor-tooling:jar}"</argLine>
                  <reportNameSuffix>enhanced</reportNameSuffix>
                  <systemPropertyVariables>
                    <athanor.test.enhanced>true</athanor.test.enhanced>
                  </systemPropertyVariables>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>wildfly</id>
      <dependencies>
        <dependency>
          <groupId>org.wildfly.arquillian</groupId>
          <artifactId>wildfly-arquillian-container-managed</artifactId>
          <version>5.1.0.Final</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <phase>generate-test-resources</phase>
                <goals>
                  <goal>unpack</goal>
                </goals>
                <configuration>
                  <outputDirectory>${project.build.directory}</outputDirectory>
                  <artifactItems>
                    <artifactItem>
                      <groupId>org.wildfly</groupId>
                      <artifactId>wildfly-preview-dist</artifactId>
                      <version>${wildfly.version}</version>
                      <type>zip</type>
                    </artifactItem>
                  </artifactItems>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <skipTests>false</skipTests>
              <includes>
                <include>**/server/*Test</include>
              </includes>
              <systemPropertyVariables>
                <athanor.test.server>wildfly</athanor.test.server>
                <jboss.home>${project.build.directory}/wildfly-preview-${wildfly.version}</jboss.home>
                <jboss.options>-XX:SoftRefLRUPolicyMSPerMB=0</jboss.options>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>glassfish</id>
      <dependencies>
        <dependency>
          <groupId>ee.omnifish.arquillian</groupId>
          <artifactId>arquillian-glassfish-server-managed</artifactId>
          <version>2.1.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <phase>generate-test-resources</phase>
                <goals>
                  <goal>unpack</goal>
                </goals>
                <configuration>
                  <outputDirectory>${project.build.directory}</outputDirectory>
                  <artifactItems>
                    <artifactItem>
                      <groupId>org.glassfish.main.distributions</groupId>
                      <artifactId>glassfish</artifactId>
                      <version>8.0.0-JDK17-M12</version>
                      <type>zip</type>
                    </artifactItem>
                  </artifactItems>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <version>3.1.0</version>
            <executions>
              <execution>
                <phase>process-test-resources</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <!-- Listen on loopback only, and put the default data source on embedded Derby. -->
                    <property name="domain" value="${project.build.directory}/glassfish8/glassfish/domains/domain1/config/domain.xml"/>
                    <replaceregexp file="${domain}" flags="g" match="&lt;network-listener port" replace="&lt;network-listener address=&quot;127.0.0.1&quot; port"/>
                    <replace file="${domain}" token="0.0.0.0" value="127.0.0.1"/>
                    <replace file="${domain}" token="&lt;jmx-connector auth" value="&lt;jmx-connector enabled=&quot;false&quot; auth"/>
                    <!-- Where there is no JMS service, the server adds one that listens on every address. -->
                    <replaceregexp file="${domain}" match="(description=&quot;Port Number that JMS[^>]*>)(?!&lt;jms-service)"
                                   replace="\1&lt;jms-service type=&quot;DISABLED&quot; default-jms-host=&quot;none&quot;>&lt;jms-host name=&quot;none&quot; host=&quot;127.0.0.1&quot; lazy-init=&quot;false&quot;/>&lt;/jms-service>"/>
                    <replace file="${domain}" token="jdbc.ClientDataSource" value="jdbc.EmbeddedDataSource"/>
                    <replace file="${domain}" token="sun-appserv-samples" value="memory:athanor"/>
                    <replaceregexp file="${domain}" flags="g" match="&lt;property [^>]*&quot;(PortNumber|serverName)&quot; />" replace=""/>
                    <replace file="${domain}" token="-XX:NewRatio=2" value="-XX:SoftRefLRUPolicyMSPerMB=0"/>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <skipTests>false</skipTests>
              <includes>
                <!-- GlassFish itself keeps the class loader of every deployment, which would hide a leak of ours. -->
                <include>**/server/DeploymentTest</include>
              </includes>
              <environmentVariables>
                <AS_START_TIMEOUT>300000</AS_START_TIMEOUT>
              </environmentVariables>
              <systemPropertyVariables>
                <athanor.test.server>glassfish</athanor.test.server>
                <glassfish.home>${project.build.directory}/glassfish8</glassfish.home>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- Needs JDK 21 or later. Each deployment gets a new process, so there is no redeployment to test. -->
    <profile>
      <id>payara</id>
      <dependencies>
        <dependency>
          <groupId>fish.payara.arquillian</groupId>
          <artifactId>arquillian-payara-micro-managed</artifactId>
          <version>4.0.alpha4</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <phase>generate-test-resources</phase>
                <goals>
                  <goal>copy</goal>
                </goals>
                <configuration>
                  <outputDirectory>${project.build.directory}</outputDirectory>
                  <artifactItems>
                    <artifactItem>
                      <groupId>fish.payara.extras</groupId>
                      <artifactId>payara-micro</artifactId>
                      <version>7.2026.11</version>
                      <type>jar</type>
                      <destFileName>payara-micro.jar</destFileName>
                    </artifactItem>
                  </artifactItems>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <version>3.1.0</version>
            <executions>
              <execution>
                <phase>process-test-resources</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <!-- Listen on loopback only, and keep Hazelcast and H2 from opening a port. -->
                    <unzip src="${project.build.directory}/payara-micro.jar" dest="${project.build.directory}/payara">
                      <patternset includes="MICRO-INF/domain/domain.xml"/>
                      <mapper type="flatten"/>
                    </unzip>
                    <property name="domain" value="${project.build.directory}/payara/domain.xml"/>
                    <replaceregexp file="${domain}" flags="g" match="&lt;network-listener port" replace="&lt;network-listener address=&quot;127.0.0.1&quot; port"/>
                    <replace file="${domain}" token="specific-configuration enabled=&quot;true" value="specific-configuration enabled=&quot;false"/>
                    <replace file="${domain}" token="availability-enabled=&quot;true" value="availability-enabled=&quot;false"/>
                    <replace file="${domain}" token=";AUTO_SERVER=TRUE" value=""/>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <skipTests>false</skipTests>
              <includes>
                <include>**/server/DeploymentTest</include>
              </includes>
              <systemPropertyVariables>
                <athanor.test.server>payara</athanor.test.server>
                <payara.microJar>${project.build.directory}/payara-micro.jar</payara.microJar>
                <!-- Otherwise the adapter asks for a cluster of one, which starts Hazelcast after all. -->
                <payara.clusterEnabled>true</payara.clusterEnabled>
                <payara.randomHttpPort>false</payara.randomHttpPort>
                <payara.autoBindHttp>false</payara.autoBindHttp>
                <payara.extraMicroOptions>--nohazelcast --disablephonehome --domainconfig ${project.build.directory}/payara/domain.xml</payara.extraMicroOptions>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
