package io.athanor.internal.boot;

import jakarta.persistence.PersistenceException;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A folder or a jar of the application, which may lie inside another jar.
 *
 * @param base the outermost folder or jar. A URL that is no file must open as a stream in the format of a jar
 * @param inner the way down from there: jars, and perhaps a folder at the end
 */
record Archive(URL base, List<String> inner) {

    /** Takes one file of an archive. */
    interface Visitor {
        void visit(String name, InputStream content) throws IOException;
    }

    Archive(URL url) {
        this(url(url, parts(url).get(0)), parts(url).subList(1, parts(url).size()));
    }

    private static List<String> parts(URL url) {
        String text = url.toString();
        if (!text.startsWith("jar:")) {
            return List.of(text);
        }
        List<String> parts =
                new ArrayList<>(List.of(text.replaceFirst("^(jar:)+", "").split("!/")));
        for (int i = 1; i < parts.size(); i++) {
            parts.set(i, decoded(parts.get(i)).replaceFirst("[!/]+$", ""));
        }
        return parts;
    }

    private static String decoded(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException neverEncoded) {
            return text;
        }
    }

    /** @param like lends its handler, which a class loader may have given to it alone */
    private static URL url(URL like, String text) {
        try {
            return text.startsWith("jar:") ? new URL(text) : new URL(like, text);
        } catch (MalformedURLException e) {
            throw new PersistenceException(
                    "The location " + text
                            + " cannot be read. List the unit's classes, and set exclude-unlisted-classes",
                    e);
        }
    }

    /** The archive in which a class loader found a resource. */
    static Archive holding(URL url, String resource) {
        String text = url.toString();
        return new Archive(url(url, text.substring(0, text.length() - resource.length())));
    }

    /** Opens a URL past the JDK's cache of jars, which would keep the file open and its old content. */
    static InputStream open(URL url) throws IOException {
        URLConnection connection = url.openConnection();
        connection.setUseCaches(false);
        return connection.getInputStream();
    }

    private @Nullable Path file() {
        if (!base.getProtocol().equals("file")) {
            return null;
        }
        try {
            return Path.of(base.toURI());
        } catch (URISyntaxException | IllegalArgumentException notEscaped) {
            return new File(decoded(base.getPath())).toPath();
        }
    }

    /** What a {@code <jar-file>} of this root names: a URL, or a path from the folder that holds the root. */
    @Nullable
    Archive neighbour(String path) {
        if (path.startsWith("file:") || path.startsWith("jar:")) {
            return new Archive(url(base, path));
        }
        if (!inner.isEmpty()) {
            List<String> way = new ArrayList<>(inner);
            way.set(
                    way.size() - 1,
                    Path.of(way.get(way.size() - 1))
                            .resolveSibling(path)
                            .normalize()
                            .toString()
                            .replace('\\', '/'));
            return new Archive(base, way);
        }
        Path root = file();
        if (root == null) {
            return new Archive(url(url(base, base.toString().replaceFirst("/$", "")), path));
        }
        for (Path candidate : List.of(root.resolveSibling(path), root.resolve(path), Path.of(path))) {
            if (Files.exists(candidate)) {
                return new Archive(
                        url(base, candidate.toAbsolutePath().normalize().toUri().toString()));
            }
        }
        return null;
    }

    /** Visits the file of this name, if there is one. */
    void visit(String name, Visitor visitor) throws IOException {
        Path folder = file();
        if (folder == null || !Files.isDirectory(folder)) {
            visitAll(name::equals, visitor);
        } else if (Files.isRegularFile(folder.resolve(name))) {
            visitFile(name, folder.resolve(name), visitor);
        }
    }

    /** Visits each file whose name, with slashes and from the archive's root, passes the test. */
    void visitAll(Predicate<String> test, Visitor visitor) throws IOException {
        Path file = file();
        if (file == null) {
            try (InputStream content = open(base)) {
                visitStream(content, inner, test, visitor);
            }
        } else if (Files.isDirectory(file)) {
            visitFolder(file, test, visitor);
        } else {
            try (ZipFile jar = new ZipFile(file.toFile())) {
                for (ZipEntry entry : Collections.list(jar.entries())) {
                    if (leadsOn(entry, inner)
                            || nameWithin(entry, inner).filter(test).isPresent()) {
                        try (InputStream content = jar.getInputStream(entry)) {
                            visitEntry(entry, content, inner, test, visitor);
                        }
                    }
                }
            }
        }
    }

    private static void visitFolder(Path folder, Predicate<String> test, Visitor visitor) throws IOException {
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : files.toList()) {
                String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
                if (test.test(name) && Files.isRegularFile(file)) {
                    visitFile(name, file, visitor);
                }
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static void visitFile(String name, Path file, Visitor visitor) throws IOException {
        try (InputStream content = Files.newInputStream(file)) {
            visitor.visit(name, content);
        }
    }

    private static void visitStream(InputStream content, List<String> way, Predicate<String> test, Visitor visitor)
            throws IOException {
        // A server's virtual file system hands out a stream that is already split into entries.
        ZipInputStream jar = content instanceof ZipInputStream entries ? entries : new ZipInputStream(content);
        for (ZipEntry entry = jar.getNextEntry(); entry != null; entry = jar.getNextEntry()) {
            visitEntry(entry, jar, way, test, visitor);
        }
    }

    private static void visitEntry(
            ZipEntry entry, InputStream content, List<String> way, Predicate<String> test, Visitor visitor)
            throws IOException {
        Optional<String> name = nameWithin(entry, way).filter(test);
        if (leadsOn(entry, way)) {
            visitStream(new ByteArrayInputStream(content.readAllBytes()), way.subList(1, way.size()), test, visitor);
        } else if (name.isPresent()) {
            visitor.visit(name.get(), content);
        }
    }

    private static boolean leadsOn(ZipEntry entry, List<String> way) {
        return !way.isEmpty() && entry.getName().equals(way.get(0));
    }

    private static Optional<String> nameWithin(ZipEntry entry, List<String> way) {
        String folder = way.isEmpty() ? "" : String.join("/", way) + "/";
        return !entry.isDirectory() && entry.getName().startsWith(folder)
                ? Optional.of(entry.getName().substring(folder.length()))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return base + (inner.isEmpty() ? "" : "!/" + String.join("!/", inner));
    }
}
