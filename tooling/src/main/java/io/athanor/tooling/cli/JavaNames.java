package io.athanor.tooling.cli;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.SourceVersion;

/** The names taken in one scope of generated source, and the spelling of what stands in it. */
final class JavaNames {
    private final Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    JavaNames(String... reserved) {
        taken.addAll(List.of(reserved));
    }

    /** The name, or if that is taken or is a keyword, the name with the suffix and then with a number. */
    String claim(String wanted, String suffix) {
        String name = wanted;
        for (int attempt = 1; SourceVersion.isKeyword(name) || !taken.add(name); attempt++) {
            name = wanted + suffix + (attempt == 1 ? "" : attempt);
        }
        return name;
    }

    static String capitalized(String word) {
        return Character.toUpperCase(word.charAt(0)) + word.substring(1);
    }

    static String literal(String text) {
        return '"'
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r")
                + '"';
    }
}
