package io.athanor.tck.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The checkout, for tests of what it holds besides code. */
public final class Project {
    private Project() {}

    public static Path resolve(String path) {
        Path root = Path.of("").toAbsolutePath();
        while (!Files.isDirectory(root.resolve("tck-tests"))) {
            root = root.getParent();
        }
        return root.resolve(path);
    }

    /** With line feeds, whatever the checkout has. */
    public static String read(String path) throws IOException {
        return Files.readString(resolve(path)).replace("\r\n", "\n");
    }

    /** The files at any depth below a folder whose names have that ending, in order. */
    public static List<Path> files(String folder, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(resolve(folder))) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }
}
