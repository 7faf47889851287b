package io.athanor.tck.cdi;

import static jakarta.persistence.PersistenceUnitTransactionType.RESOURCE_LOCAL;
import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.SessionFactory;
import io.athanor.tck.support.Jvm;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code @Transactional} where no unit has set Narayana up. It needs a process in which none ever has. */
class LocalUnitsOnlyTest {

    @Test
    void narayanaOpensNoPortMakesNoFolderAndLeavesNoThread(@TempDir Path home) throws Exception {
        String printed = Jvm.run(home, System.getProperty("java.class.path"), 0, Program.class.getName());

        assertThat(printed.lines()).contains("ports 0", "threads []", "folders [target]");
    }

    static final class Program {
        private Program() {}

        public static void main(String[] arguments) throws Exception {
            Set<Thread> before = Thread.getAllStackTraces().keySet();
            try (Application application =
                    new Application(Application.unit("notes", RESOURCE_LOCAL, ""), Boundaries.class)) {
                application
                        .get(Boundaries.class)
                        .required(() -> application
                                .get(SessionFactory.class)
                                .runInTransaction(session -> session.persist(new Note("a"))));
                System.out.println("ports " + Jvm.listeningPorts());
            }
            List<Thread> started = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread ->
                            !before.contains(thread) && !thread.getName().matches("derby.*|Timer-.*|ForkJoinPool.*"))
                    .toList();
            for (Thread thread : started) {
                thread.join(10_000);
            }
            System.out.println(
                    "threads " + started.stream().filter(Thread::isAlive).toList());
            System.out.println("folders "
                    + Stream.of(new File(".").listFiles(File::isDirectory))
                            .map(File::getName)
                            .toList());
        }
    }
}
