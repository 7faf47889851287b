package io.athanor.internal.schema;

import io.athanor.internal.config.Settings;
import io.athanor.internal.dialect.Dialect;
import io.athanor.internal.text.TextFile;
import io.athanor.internal.text.UrlText;
import jakarta.persistence.PersistenceException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads and writes the scripts that settings name. */
final class ScriptFiles {
    private final Settings settings;
    private final ClassLoader classLoader;
    private final Dialect dialect;

    /** A reader gives its text only once, and a script may be run again. */
    private final Map<String, String> drained = new ConcurrentHashMap<>();

    ScriptFiles(Settings settings, ClassLoader classLoader, Dialect dialect) {
        this.settings = settings;
        this.classLoader = classLoader;
        this.dialect = dialect;
    }

    /** The scripts of a setting: a reader, or a resource, URL or path, or several of those with commas between. */
    List<SqlScript> read(String setting) {
        String location = settings.text(setting);
        if (location == null) {
            return List.of();
        }
        try {
            if (settings.get(setting) instanceof Reader reader) {
                return List.of(parse(setting, drain(setting, reader)));
            }
            List<SqlScript> scripts = new ArrayList<>();
            for (String name : location.contains(",") && find(location) == null
                    ? location.split(",", -1)
                    : new String[] {location}) {
                if (!name.isBlank()) {
                    scripts.add(read(setting, name.strip()));
                }
            }
            return scripts;
        } catch (IOException e) {
            throw new PersistenceException("Cannot read the script of " + setting + ": " + e, e);
        }
    }

    private SqlScript read(String setting, String name) throws IOException {
        byte[] bytes = find(name);
        if (bytes == null) {
            throw settings.fault(
                    setting,
                    "The script '" + name + "', named by " + setting
                            + ", is neither a resource on the class path nor a file.");
        }
        return parse(name, TextFile.decode(name, bytes));
    }

    private SqlScript parse(String name, String text) {
        return new SqlScript(
                name,
                ScriptSplitter.split(
                        name, text, dialect.syntax().grammar().natives().escapesWithBackslash()));
    }

    private String drain(String setting, Reader reader) throws IOException {
        String text = drained.get(setting);
        if (text == null) {
            StringWriter content = new StringWriter();
            reader.transferTo(content);
            text = content.toString();
            drained.put(setting, text);
        }
        return text;
    }

    private byte @Nullable [] find(String location) throws IOException {
        String resource = location.replaceFirst("^(classpath:)?/?", "");
        URL url = location.startsWith("jar:")
                ? new URL(location)
                : location.startsWith("file:") ? null : classLoader.getResource(resource);
        if (url != null) {
            URLConnection connection = url.openConnection();
            // A cached connection would keep the jar open after the application has gone.
            connection.setUseCaches(false);
            try (InputStream in = connection.getInputStream()) {
                return in.readAllBytes();
            }
        }
        Path file = path(location);
        return Files.isRegularFile(file) ? Files.readAllBytes(file) : null;
    }

    /** People write file URLs with spaces and brackets left in them, and relative ones. */
    private static Path path(String location) throws IOException {
        try {
            if (!location.startsWith("file:")) {
                return Path.of(location);
            }
            return new File(UrlText.decoded(location.replaceFirst("^file:(//(localhost)?(?=/))?", ""))).toPath();
        } catch (InvalidPathException e) {
            throw new IOException("'" + location + "' is not a path or a file URL", e);
        }
    }

    /** Writes one statement a line to a setting's writer, which stays open, or to its file, which is replaced. */
    void write(String setting, List<String> statements) {
        String script = statements.stream().map(statement -> statement + ";\n").collect(Collectors.joining());
        String location = settings.text(setting);
        try {
            if (settings.get(setting) instanceof Writer writer) {
                writer.write(script);
                writer.flush();
            } else if (location != null) {
                Path file = path(location).toAbsolutePath();
                Files.createDirectories(file.getParent());
                Files.writeString(file, script);
            } else {
                throw new PersistenceException(
                        "A script is to be written, but where? Set " + setting + " to a file or a Writer.");
            }
        } catch (IOException e) {
            throw new PersistenceException("Cannot write the script of " + setting + ": " + e, e);
        }
    }
}
