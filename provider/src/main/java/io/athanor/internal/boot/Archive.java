package io.athanor.internal.boot;

import io.athanor.internal.text.UrlText;
import jakarta.persistence.PersistenceException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A folder or a jar of the application, which may lie inside another jar.
 *
 * @param base the outermost folder or jar. A URL that is no file must open as a stream in the format of a jar
 * @param inner the way down from there: jars, and perhaps a folder at the end
 */
record Archive(URL base, List<String> inner) {

    private static final String NESTED = "nested:";

    /** Takes {@code jar:file:a.jar!/lib/b.jar!/}, and Spring Boot's {@code jar:nested:a.jar/!lib/b.jar!/}, alike. */
    static Archive at(URL url) {
        return at(url, url.toString());
    }

    private static Archive at(URL like, String location) {
        String text = location;
        if (!text.startsWith("jar:") && !text.startsWith(NESTED)) {
            return new Archive(text.equals(like.toString()) ? like : url(like, text), List.of());
        }
        while (text.startsWith("jar:")) {
            text = text.substring("jar:".length());
        }
        if (text.startsWith(NESTED)) {
            text = "file:" + text.substring(NESTED.length()).replaceFirst("(?s)(.*)/!(?!/)", "$1!/");
        }
        String[] parts = text.split("!/", -1);
        List<String> inner = new ArrayList<>();
        for (int i = 1; i < parts.length; i++) {
            if (!parts[i].isEmpty()) {
                inner.add(UrlText.decoded(parts[i]).replaceFirst("[!/]+$", ""));
            }
        }
        return new Archive(url(like, parts[0]), inner);
    }

    /** @param like lends its handler, which a class loader may have given to it alone */
    private static URL url(URL like, String text) {
        try {
            return new URL(like, text);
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
        return at(url, text.substring(0, text.length() - resource.length()));
    }

    /** Opens a URL past the JDK's cache of jars, which would keep the file open and its old content. */
    static InputStream open(URL url) throws IOException {
        URLConnection connection = url.openConnection();
        connection.setUseCaches(false);
        return connection.getInputStream();
    }

    /** The outermost folder or jar; null if it is no file. */
    @Nullable
    Path file() {
        if (!base.getProtocol().equals("file")) {
            return null;
        }
        try {
            return Path.of(base.toURI());
        } catch (URISyntaxException | IllegalArgumentException notEscaped) {
            return new File(UrlText.decoded(base.getPath())).toPath();
        }
    }

    /**
     * What a {@code <jar-file>} of this root names: a URL, or a path from the folder that holds the root, or failing that
     * from the outermost folder or jar. Null if there is nothing there.
     */
    @Nullable
    Archive neighbour(String name) {
        for (Archive candidate : name.isEmpty() ? List.<Archive>of() : candidates(name)) {
            if (ArchiveFiles.exist(candidate)) {
                return candidate;
            }
        }
        return null;
    }

    private List<Archive> candidates(String name) {
        if (name.startsWith("file:") || name.startsWith("jar:")) {
            return List.of(at(base, name));
        }
        String path = name.replace('\\', '/');
        if (!inner.isEmpty()) {
            return List.of(beside(path), new Archive(base, List.of(path)));
        }
        Path root = file();
        if (root == null) {
            return List.of(at(url(url(base, base.toString().replaceFirst("/$", "")), path)));
        }
        return List.of(at(root.resolveSibling(path)), at(root.resolve(path)), at(Path.of(path)));
    }

    private Archive at(Path file) {
        return at(url(base, file.toAbsolutePath().normalize().toUri().toString()));
    }

    /** Follows a path from the folder that holds this inner archive. It may lead out of a war, into the ear around it. */
    private Archive beside(String path) {
        List<String> steps = new ArrayList<>(List.of(String.join("!/", inner).split("/", -1)));
        for (String step : ("../" + path).split("/", -1)) {
            if (step.equals("..") && !steps.isEmpty()) {
                steps.remove(steps.size() - 1);
            } else if (!step.isEmpty() && !step.equals(".")) {
                steps.add(step);
            }
        }
        return new Archive(base, List.of(String.join("/", steps).split("!/", -1)));
    }

    @Override
    public String toString() {
        return base + (inner.isEmpty() ? "" : "!/" + String.join("!/", inner));
    }
}
