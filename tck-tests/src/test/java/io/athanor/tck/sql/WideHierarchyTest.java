package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.Loading;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** A hierarchy with more tables than some databases join, compiled from source that the test writes. */
class WideHierarchyTest {
    private static final int WIDTH = 100;

    @DatabaseTest
    void aHundredJoinedSubclassesLoad(
            TestDatabase database, @org.junit.jupiter.api.io.TempDir java.nio.file.Path folder) throws Exception {
        StringBuilder source = new StringBuilder("""
                import jakarta.persistence.*;
                @Entity @Inheritance(strategy = InheritanceType.JOINED) class Base { @Id int id; }
                """);
        for (int i = 0; i < WIDTH; i++) {
            source.append(
                    "@Entity class Kind%d extends Base { int size = %<d; public String toString() { return \"\" + size; } }\n"
                            .formatted(i));
        }
        java.nio.file.Path file = Files.writeString(folder.resolve("Base.java"), source);
        String api = java.nio.file.Path.of(Entity.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", api, file.toString()))
                .isZero();

        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            List<Class<?>> classes = new ArrayList<>(List.of(loader.loadClass("Base")));
            for (int i = 0; i < WIDTH; i++) {
                classes.add(loader.loadClass("Kind" + i));
            }
            Unit unit = database.unit(classes.toArray(Class<?>[]::new));
            database.execute(
                    "insert into Base (id) values (1), (2)",
                    "insert into Kind7 (id, size) values (1, 70)",
                    "insert into Kind99 (id, size) values (2, 990)");

            String jpql = "select b from Base b order by b.id";
            assertThat(unit.sentDuring(() -> assertThat(Results.of(unit, jpql)).containsExactly("70", "990")))
                    .hasSize(3);
            assertThat(Results.of(unit.open().createQuery(jpql).setHint("athanor.subtypes", Loading.JOIN)))
                    .containsExactly("70", "990");
            assertThat(Results.of(unit, "select b.id from Base b where type(b) = Kind99"))
                    .containsExactly("2");
            assertThat(Results.update(unit, "delete from Base b where treat(b as Kind7).size = 70"))
                    .isEqualTo(1);
        }
    }
}
