package io.athanor.tck.server;

import com.github.benmanes.caffeine.cache.Caffeine;
import io.agroal.api.AgroalDataSource;
import io.agroal.narayana.NarayanaTransactionIntegration;
import io.agroal.pool.ConnectionPool;
import io.athanor.Session;
import io.athanor.cdi.Inserted;
import io.athanor.spi.JtaPlatform;
import io.athanor.tck.server.app.Car;
import io.athanor.tck.server.app.Garage;
import io.athanor.tck.server.app.ManagedWorkshop;
import io.athanor.tck.server.app.StatefulWorkshop;
import io.athanor.tck.server.app.Taxi;
import io.athanor.tck.server.app.Vehicle;
import io.athanor.tck.server.app.Wheel;
import java.io.File;
import java.net.URI;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.asset.StringAsset;
import org.jboss.shrinkwrap.api.importer.ExplodedImporter;
import org.jboss.shrinkwrap.api.spec.JavaArchive;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.jboss.tm.XAResourceRecovery;
import org.objectweb.asm.ClassVisitor;

/** Packs the application as its author would: Athanor in {@code WEB-INF/lib}, and nothing installed in the server. */
final class Wars {
    private static final boolean ON_SERVER = System.getProperty("athanor.test.server") != null;

    private static final String PERSISTENCE_XML = """
            <persistence xmlns="https://jakarta.ee/xml/ns/persistence" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                xsi:schemaLocation="https://jakarta.ee/xml/ns/persistence https://jakarta.ee/xml/ns/persistence/persistence_3_2.xsd"
                version="3.2">
              <persistence-unit name="garage" transaction-type="JTA">
                <provider>io.athanor.AthanorPersistenceProvider</provider>
                <jta-data-source>java:comp/DefaultDataSource</jta-data-source>
                %s
                <properties>
                  <property name="jakarta.persistence.jdbc.url" value="jdbc:derby:memory:garage;create=true"/>
                  <property name="jakarta.persistence.schema-generation.database.action" value="drop-and-create"/>
                  <property name="athanor.transaction-log" value="target/transactions"/>
                </properties>
              </persistence-unit>
            </persistence>
            """;

    private Wars() {}

    static WebArchive garage(String name) {
        // Embedded, the archive's classes are not in the archive's own root, where a server finds them.
        String classes = ON_SERVER
                ? ""
                : Stream.of(Vehicle.class, Car.class, Taxi.class, Wheel.class)
                        .map(type -> "<class>" + type.getName() + "</class>")
                        .collect(Collectors.joining("", "", "<exclude-unlisted-classes/>"));
        WebArchive war = ShrinkWrap.create(WebArchive.class, name + ".war")
                .addPackage(Garage.class.getPackage())
                .deleteClass(ON_SERVER ? ManagedWorkshop.class : StatefulWorkshop.class)
                .addAsResource(new StringAsset(PERSISTENCE_XML.formatted(classes)), "META-INF/persistence.xml")
                .addAsWebInfResource(
                        new StringAsset("<beans xmlns='https://jakarta.ee/xml/ns/jakartaee' version='4.0'/>"),
                        "beans.xml");
        if (ON_SERVER) {
            Class<?> jta = ServiceLoader.load(JtaPlatform.class).stream()
                    .findFirst()
                    .orElseThrow()
                    .type();
            Stream.of(
                            Session.class,
                            jta,
                            Inserted.class,
                            ClassVisitor.class,
                            Caffeine.class,
                            AgroalDataSource.class,
                            ConnectionPool.class,
                            NarayanaTransactionIntegration.class,
                            XAResourceRecovery.class)
                    .forEach(type -> addLibrary(war, type));
        }
        return war;
    }

    private static void addLibrary(WebArchive war, Class<?> member) {
        File location = new File(URI.create(
                member.getProtectionDomain().getCodeSource().getLocation().toString()));
        if (location.isFile()) {
            war.addAsLibrary(location);
        } else {
            war.addAsLibrary(ShrinkWrap.create(ExplodedImporter.class, member.getPackageName() + ".jar")
                    .importDirectory(location)
                    .as(JavaArchive.class));
        }
    }
}
