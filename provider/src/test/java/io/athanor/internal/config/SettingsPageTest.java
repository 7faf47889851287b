package io.athanor.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.PersistenceConfiguration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** docs/settings.md names every setting and hint that the provider reads, and none that it does not. */
class SettingsPageTest {
    private static final String STANDARD = "jakarta.persistence.";
    private static final Pattern NAME = Pattern.compile("`([^`]+)`");

    /** A name written out; one that ends in a dot is a prefix. */
    private static final Pattern LITERAL = Pattern.compile("\"(jakarta\\.persistence\\.[a-z][\\w.-]*)\"");

    private static final Pattern CONSTANT = Pattern.compile("PersistenceConfiguration\\.([A-Z_]+)\\b");

    private final Path project = Path.of("").toAbsolutePath().getParent();

    @Test
    void athanorsOwnAreListedWithTheirDefaults() throws IOException {
        Map<String, String> listed = secondCells();

        assertThat(listed.keySet().stream()
                        .filter(name -> name.startsWith(Setting.PREFIX))
                        .map(name -> name.replace("<path>", "")))
                .containsExactlyInAnyOrderElementsOf(
                        Arrays.stream(Setting.values()).map(Setting::key).toList());
        for (Setting setting : Setting.values()) {
            if (setting.fallback() != null) {
                assertThat(listed).containsEntry(setting.key(), "`" + setting.fallback() + "`");
            }
        }
    }

    @Test
    void theStandardsAreListed() throws IOException, ReflectiveOperationException {
        List<String> listed = secondCells().keySet().stream()
                .filter(name -> !name.startsWith(Setting.PREFIX))
                .map(name -> name.startsWith(STANDARD) ? name : STANDARD + name)
                .toList();
        Set<String> read = namesInTheCode();

        assertThat(read.stream().filter(known -> listed.stream().noneMatch(name -> fits(name, known))))
                .as("read but not listed")
                .isEmpty();
        assertThat(listed.stream().filter(name -> read.stream().noneMatch(known -> fits(name, known))))
                .as("listed but not read")
                .isEmpty();
    }

    private static boolean fits(String name, String known) {
        return known.endsWith(".") ? name.startsWith(known) : name.equals(known);
    }

    /** By each name in the first cell of a table's row. */
    private Map<String, String> secondCells() throws IOException {
        Map<String, String> cells = new TreeMap<>();
        for (String line : Files.readAllLines(project.resolve("docs/settings.md"))) {
            if (line.startsWith("| `")) {
                String[] row = line.split("\\|", -1);
                NAME.matcher(row[1]).results().forEach(name -> cells.put(name.group(1), row[2].strip()));
            }
        }
        return cells;
    }

    private Set<String> namesInTheCode() throws IOException, ReflectiveOperationException {
        Set<String> names = new TreeSet<>();
        try (Stream<Path> files = Files.walk(project.resolve("provider/src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String source = Files.readString(file);
                LITERAL.matcher(source).results().forEach(literal -> names.add(literal.group(1)));
                for (MatchResult constant : CONSTANT.matcher(source).results().toList()) {
                    names.add((String) PersistenceConfiguration.class
                            .getField(constant.group(1))
                            .get(null));
                }
            }
        }
        return names;
    }
}
