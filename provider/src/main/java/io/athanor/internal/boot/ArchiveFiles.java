package io.athanor.internal.boot;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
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

/** Walks the files of an {@link Archive}, down through the jars that hold it. */
final class ArchiveFiles {
    /** Takes one file of an archive. */
    interface Visitor {
        void visit(String name, InputStream content) throws IOException;
    }

    private ArchiveFiles() {}

    /** Whether the archive can be opened, and is a folder or has a file. */
    static boolean exist(Archive archive) {
        Path file = archive.file();
        if (file != null && archive.inner().isEmpty()) {
            return Files.exists(file);
        }
        List<String> names = new ArrayList<>();
        try {
            visitAll(archive, name -> names.isEmpty(), (name, content) -> names.add(name));
        } catch (IOException absent) {
            return false;
        }
        return !names.isEmpty();
    }

    /** Visits the file of this name, if there is one. */
    static void visit(Archive archive, String name, Visitor visitor) throws IOException {
        Path folder = archive.file();
        if (folder == null || !Files.isDirectory(folder)) {
            visitAll(archive, name::equals, visitor);
        } else if (Files.isRegularFile(folder.resolve(name))) {
            visitFile(name, folder.resolve(name), visitor);
        }
    }

    /** Visits each file whose name, with slashes and from the archive's root, passes the test. */
    static void visitAll(Archive archive, Predicate<String> test, Visitor visitor) throws IOException {
        List<String> inner = archive.inner();
        Path file = archive.file();
        if (file == null) {
            try (InputStream content = Archive.open(archive.base())) {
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
}
