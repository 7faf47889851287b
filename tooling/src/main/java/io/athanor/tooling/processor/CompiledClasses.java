package io.athanor.tooling.processor;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.annotation.processing.Filer;
import javax.tools.FileObject;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/**
 * Loads what the compiler has just written, and what is on its class path and module path. The engine's checks run on these classes. No
 * class is initialized but the enums that the mappings use.
 */
final class CompiledClasses extends ClassLoader {
    /** These must be the very classes that the engine knows. */
    private static final Pattern SHARED = Pattern.compile(
            "(java|jakarta\\.persistence|jakarta\\.json)\\..*|io\\.athanor\\.([A-Z]|(annotations|collections|events|internal|query|schema|spi|types)\\.).*");

    private final Filer filer;
    private final Map<String, String> modules;
    private final Path output;

    /** @param modules by package, the module on the module path that has it */
    CompiledClasses(Filer filer, Map<String, String> modules) throws IOException {
        super(CompiledClasses.class.getClassLoader());
        this.modules = modules;
        this.filer = filer;
        this.output = Objects.requireNonNull(Path.of(filer.getResource(StandardLocation.CLASS_OUTPUT, "", "any")
                        .toUri())
                .getParent());
    }

    Path output() {
        return output;
    }

    /** Asks the parent last, since it may hold older copies of the classes that were compiled. */
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        try (InputStream file =
                SHARED.matcher(name).matches() ? null : getResourceAsStream(name.replace('.', '/') + ".class")) {
            if (file == null) {
                return getParent().loadClass(name);
            }
            byte[] bytes = file.readAllBytes();
            return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
        try {
            return Files.isRegularFile(output.resolve(name))
                    ? Files.newInputStream(output.resolve(name))
                    : inLibrary(name).openInputStream();
        } catch (IOException | IllegalArgumentException absent) {
            return null;
        }
    }

    @Override
    public @Nullable URL getResource(String name) {
        try {
            return (Files.exists(output.resolve(name))
                            ? output.resolve(name).toUri()
                            : inLibrary(name).toUri())
                    .toURL();
        } catch (IOException | IllegalArgumentException absent) {
            return null;
        }
    }

    /** Only the output's own: the units of libraries are not this compilation's to check. */
    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        return Collections.enumeration(
                Files.exists(output.resolve(name))
                        ? List.of(output.resolve(name).toUri().toURL())
                        : List.of());
    }

    private FileObject inLibrary(String name) throws IOException {
        String module = modules.get(
                name.substring(0, Math.max(0, name.lastIndexOf('/'))).replace('/', '.'));
        return module == null
                ? filer.getResource(StandardLocation.CLASS_PATH, "", name)
                : filer.getResource(StandardLocation.MODULE_PATH, module + "/", name);
    }
}
