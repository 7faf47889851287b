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

/** Times a whole process up to its first query's result, less the time of a process that does nothing. */
final class ColdStart {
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

    private ColdStart() {}

    static RatioTable compare(Options options) throws IOException, InterruptedException {
        RatioTable table = new RatioTable("cold start on h2", "ms", options.contenders());
        int runs = options.quick() ? 3 : 9;
        for (int entities : List.of(4, 200)) {
            String classPath = application(entities);
            double idle = median(runs, command(classPath, List.of()));
            for (Contender contender : options.contenders()) {
                table.put(
                        entities + " entities",
                        contender,
                        median(runs, command(classPath, contender.jvmArguments(), contender.name())) - idle);
            }
        }
        return table;
    }

    /** Writes and compiles a ring of entities. Returns a class path on which theirs is the only persistence unit. */
    private static String application(int entities) throws IOException {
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
        return folder + File.pathSeparator + ownClassesAndLibraries[1];
    }

    private static void copyPackage(Path fromRoot, Path toRoot) throws IOException {
        String name = ColdStart.class.getPackageName().replace('.', '/');
        Path target = Files.createDirectories(toRoot.resolve(name));
        try (DirectoryStream<Path> files = Files.newDirectoryStream(fromRoot.resolve(name), "*.class")) {
            for (Path file : files) {
                Files.copy(file, target.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    private static List<String> command(String classPath, List<String> jvmArguments, String... arguments) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-cp", classPath));
        command.addAll(jvmArguments);
        command.add(FirstQuery.class.getName());
        command.addAll(List.of(arguments));
        return command;
    }

    private static double median(int runs, List<String> command) throws IOException, InterruptedException {
        double[] millis = new double[runs];
        for (int run = 0; run < runs; run++) {
            long start = System.nanoTime();
            Process process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(new File("cold-start.log"))
                    .start();
            if (process.waitFor() != 0) {
                throw new IllegalStateException("A cold start failed. See cold-start.log.");
            }
            millis[run] = (System.nanoTime() - start) / 1e6;
        }
        Arrays.sort(millis);
        return millis[runs / 2];
    }
}
