package io.athanor.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.tools.ToolProvider;

/** The application whose start {@link ColdStart} times: some entities, their unit, and {@link FirstQuery}. */
record ColdApplication(Path folder, List<String> libraries) {
    private static final String ENTITY = """
            package cold;

            import jakarta.persistence.*;

            @Entity
            public class Node%1$d {
                @Id long id;
                @Version int version;
                String name;
                java.math.BigDecimal price;
                @ManyToOne(fetch = FetchType.LAZY) Node%2$d parent;
                @OneToMany(mappedBy = "parent") java.util.List<Node%3$d> children;
            }
            """;

    private static final String UNIT = """
            <persistence xmlns="https://jakarta.ee/xml/ns/persistence" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                xsi:schemaLocation="https://jakarta.ee/xml/ns/persistence https://jakarta.ee/xml/ns/persistence/persistence_3_2.xsd"
                version="3.2">
              <persistence-unit name="cold">
                %s
                <exclude-unlisted-classes>true</exclude-unlisted-classes>
                <shared-cache-mode>NONE</shared-cache-mode>
                <validation-mode>NONE</validation-mode>
              </persistence-unit>
            </persistence>
            """;

    /** Writes and compiles a ring of entities. Theirs is the only persistence unit on its class path. */
    static ColdApplication of(int entities) throws IOException {
        Path folder = Path.of("cold-start-" + entities).toAbsolutePath();
        Files.createDirectories(folder.resolve("META-INF"));
        List<String> javac = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
        StringBuilder classes = new StringBuilder();
        for (int i = 0; i < entities; i++) {
            String source = ENTITY.formatted(i, (i + entities - 1) % entities, (i + 1) % entities);
            javac.add(Files.writeString(folder.resolve("Node" + i + ".java"), source)
                    .toString());
            classes.append("<class>cold.Node").append(i).append("</class>");
        }
        Files.writeString(folder.resolve("META-INF/persistence.xml"), UNIT.formatted(classes));
        if (ToolProvider.getSystemJavaCompiler().run(null, null, null, javac.toArray(String[]::new)) != 0) {
            throw new IllegalStateException("The entities in " + folder + " do not compile.");
        }
        String[] ownClassesAndLibraries = System.getProperty("java.class.path").split(File.pathSeparator, 2);
        copyPackage(Path.of(ownClassesAndLibraries[0]), folder);
        return new ColdApplication(folder, List.of(ownClassesAndLibraries[1].split(File.pathSeparator)));
    }

    private static void copyPackage(Path fromRoot, Path toRoot) throws IOException {
        String name = FirstQuery.class.getPackageName().replace('.', '/');
        Path target = Files.createDirectories(toRoot.resolve(name));
        try (DirectoryStream<Path> files = Files.newDirectoryStream(fromRoot.resolve(name), "*.class")) {
            for (Path file : files) {
                Files.copy(file, target.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    /** An application has one driver and one provider. Any other would be opened, and a driver even started. */
    String classPath(Database database, Contender contender) {
        List<String> entries = new ArrayList<>(List.of(folder.toString()));
        for (String library : libraries) {
            String jar = Path.of(library).getFileName().toString();
            if (!isOfAnother(jar, database, Database.values()) && !isOfAnother(jar, contender, Contender.values())) {
                entries.add(library);
            }
        }
        return String.join(File.pathSeparator, entries);
    }

    private static boolean isOfAnother(String jar, Enum<?> chosen, Enum<?>[] all) {
        return !jar.startsWith(product(chosen)) && Arrays.stream(all).anyMatch(each -> jar.startsWith(product(each)));
    }

    private static String product(Enum<?> constant) {
        return Options.name(constant).replaceFirst("-.*", "");
    }
}
