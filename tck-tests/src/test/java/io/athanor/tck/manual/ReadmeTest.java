package io.athanor.tck.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.Jvm;
import io.athanor.tck.support.Project;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the README's example as it stands there. {@code .ci/check-install} does so against the installed jars. */
class ReadmeTest {
    @TempDir
    Path folder;

    @Test
    void theExamplePrintsWhatItSays() throws Exception {
        String readme = Project.read("README.md");
        String classPath = folder + File.pathSeparator + System.getProperty("java.class.path");
        Path source = Files.writeString(folder.resolve("Book.java"), file(readme, "Book.java"));
        Files.writeString(
                Files.createDirectory(folder.resolve("META-INF")).resolve("persistence.xml"),
                file(readme, "persistence.xml"));

        assertThat(ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "-proc:none",
                                "-cp",
                                classPath,
                                "-d",
                                folder.toString(),
                                source.toString()))
                .isZero();
        String printed = Jvm.run(folder, classPath, 0, "shop.Book");

        assertThat(printed.lines()).contains(find(readme, "# prints: (.*?)\n"));
    }

    private static String file(String readme, String name) {
        return find(readme, Pattern.quote(name) + "`:\n\n```\\w+\n(.*?)```");
    }

    private static String find(String text, String pattern) {
        return Pattern.compile(pattern, Pattern.DOTALL)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
