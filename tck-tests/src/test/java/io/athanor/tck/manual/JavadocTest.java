package io.athanor.tck.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What doclint does not ask for: that the Javadoc is there at all, and shows its type in use. */
class JavadocTest {
    private static final Pattern EXPORTED = Pattern.compile("exports ([\\w.]+);");
    private static final Pattern PUBLIC = Pattern.compile("^public ", Pattern.MULTILINE);

    @Test
    void everyTypeOfTheApiHasAnExample() throws IOException {
        List<Path> types = new ArrayList<>();
        for (String sources : List.of("provider/src/main/java/", "cdi-extension/src/main/java/")) {
            for (Matcher exported = EXPORTED.matcher(Project.read(sources + "module-info.java")); exported.find(); ) {
                String folder = sources + exported.group(1).replace('.', '/');
                Project.files(folder, ".java").stream()
                        .filter(file -> file.getParent().equals(Project.resolve(folder)))
                        .forEach(types::add);
            }
        }

        assertThat(types).isNotEmpty().allSatisfy(type -> {
            String source = Files.readString(type);
            Matcher declaration = PUBLIC.matcher(source);
            if (declaration.find()) {
                assertThat(source.substring(0, declaration.start())).contains("<pre>{@code");
            }
        });
    }

    @Test
    void everyPackageSaysItsJob() throws IOException {
        List<Path> packages = new ArrayList<>();
        for (String module : List.of("provider", "jta-integration", "cdi-extension", "tooling", "examples")) {
            Project.files(module + "/src/main/java/io", ".java").forEach(file -> packages.add(file.getParent()));
        }

        assertThat(packages.stream().distinct())
                .isNotEmpty()
                .allSatisfy(folder -> assertThat(folder.resolve("package-info.java"))
                        .content()
                        .contains("/**"));
    }
}
