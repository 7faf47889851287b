package io.athanor.tck.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Every Java block of the manual is quoted from a test or from the examples. Comments, white space and the word {@code
 * static} do not count, and a line {@code // ...} parts a block into pieces that may stand apart. A whole source file is compiled where it stands instead, by {@link ReadmeTest} or by {@code .ci/check-install}.
 */
class ManualTest {
    private static final Pattern BLOCK =
            Pattern.compile("^ *```java\\R(.*?)^ *```", Pattern.DOTALL | Pattern.MULTILINE);
    private static final Pattern WHOLE_FILE = Pattern.compile("(package|module|open module) ");
    private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:)([^)#]*)(?:#([^)]*))?\\)");
    private static final Pattern GAP = Pattern.compile("^\\s*// \\.\\.\\.\\s*$", Pattern.MULTILINE);

    /** A string or a character, which is kept; or else what is dropped. */
    private static final Pattern TOKEN = Pattern.compile(
            "(\"(?:\\\\.|[^\"\\\\\\n])*+\"|'(?:\\\\.|[^'\\\\\\n])')|//[^\\n]*|/\\*[\\s\\S]*?\\*/|\\bstatic\\b|\\s+");

    @Test
    void everyExampleStandsInASourceFile() throws IOException {
        List<String> sources = new ArrayList<>();
        for (String folder : List.of("tck-tests/src/test", "examples/src")) {
            for (Path file : Project.files(folder, ".java")) {
                sources.add(code(Files.readString(file)));
            }
        }

        int quoted = 0;
        List<String> missing = new ArrayList<>();
        for (Path page : pages()) {
            for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); quoted++) {
                for (String piece : GAP.split(block.group(1), -1)) {
                    String code = code(piece);
                    if (!WHOLE_FILE.matcher(piece).lookingAt()
                            && sources.stream().noneMatch(source -> source.contains(code))) {
                        missing.add(page.getFileName() + ":\n" + piece);
                    }
                }
            }
        }
        assertThat(quoted).isPositive();
        assertThat(missing).as("examples that stand in no test").isEmpty();
    }

    @Test
    void everyLinkLeadsSomewhereAndTheReadmeListsEveryPage() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pages()) {
            for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                    broken.add(page.getFileName() + ": " + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
        assertThat(Project.read("README.md"))
                .contains(Project.files("docs", ".md").stream()
                        .map(page -> "](docs/" + page.getFileName() + ") |")
                        .toList());
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-')
                        .toLowerCase(Locale.ROOT))
                .toList();
    }

    private static List<Path> pages() throws IOException {
        List<Path> pages = new ArrayList<>(Project.files("docs", ".md"));
        pages.addAll(List.of(Project.resolve("README.md"), Project.resolve("CONTRIBUTING.md")));
        return pages;
    }

    /** A formatter may also cut a long string in two. */
    private static String code(String text) {
        return TOKEN.matcher(text).replaceAll("$1").replace("\"+\"", "");
    }
}
