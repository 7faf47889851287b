package io.athanor.tck.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Every Java block of the manual is quoted from a test or from the examples. Comments, white space and the word {@code
 * static} do not count, and a line {@code // ...} parts a block into pieces that may stand apart.
 */
class ManualTest {
    private static final Pattern BLOCK =
            Pattern.compile("^ *```java\\R(.*?)^ *```", Pattern.DOTALL | Pattern.MULTILINE);
    private static final Pattern GAP = Pattern.compile("^\\s*// \\.\\.\\.\\s*$", Pattern.MULTILINE);

    /** A string or a character, which is kept; or else what is dropped. */
    private static final Pattern TOKEN = Pattern.compile(
            "(\"(?:\\\\.|[^\"\\\\\\n])*+\"|'(?:\\\\.|[^'\\\\\\n])')|//[^\\n]*|/\\*[\\s\\S]*?\\*/|\\bstatic\\b|\\s+");

    @Test
    void everyExampleStandsInASourceFile() throws IOException {
        Path project = Path.of("").toAbsolutePath();
        while (!Files.isDirectory(project.resolve("tck-tests"))) {
            project = project.getParent();
        }
        List<String> sources = new ArrayList<>();
        for (String folder : List.of("tck-tests/src/test", "examples/src")) {
            for (Path file : files(project.resolve(folder), ".java", Integer.MAX_VALUE)) {
                sources.add(code(Files.readString(file)));
            }
        }
        List<Path> pages = new ArrayList<>(files(project.resolve("docs"), ".md", 1));
        pages.addAll(files(project, ".md", 1));

        int quoted = 0;
        List<String> missing = new ArrayList<>();
        for (Path page : pages) {
            for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); quoted++) {
                for (String piece : GAP.split(block.group(1), -1)) {
                    String code = code(piece);
                    if (sources.stream().noneMatch(source -> source.contains(code))) {
                        missing.add(page.getFileName() + ":\n" + piece);
                    }
                }
            }
        }
        assertThat(quoted).isPositive();
        assertThat(missing).as("examples that stand in no test").isEmpty();
    }

    private static List<Path> files(Path folder, String ending, int depth) throws IOException {
        try (Stream<Path> files = Files.walk(folder, depth)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    /** A formatter may also cut a long string in two. */
    private static String code(String text) {
        return TOKEN.matcher(text).replaceAll("$1").replace("\"+\"", "");
    }
}
