package io.athanor.tooling.cli;

import io.athanor.AthanorPersistenceProvider;
import io.athanor.SessionFactory;
import io.athanor.schema.TableInfo;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.ValidationMode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import javax.lang.model.SourceVersion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "generate", description = "Writes an entity class for each table of a database's schema.")
final class GenerateCommand extends Subcommand {
    @Mixin
    Login login = new Login();

    @Option(names = "--package", required = true, description = "The package of the classes.")
    String packageName = "";

    @Option(
            names = "--output",
            paramLabel = "FOLDER",
            description = "The root of the sources (default: ${DEFAULT-VALUE}).")
    Path output = Path.of("src", "main", "java");

    @Option(names = "--overwrite", description = "Replaces files that exist.")
    boolean overwrite;

    @Override
    int run(PrintWriter out) throws IOException {
        if (!SourceVersion.isName(packageName) || login.url == null) {
            throw new PersistenceException(
                    login.url == null
                            ? "Give the database as --url."
                            : "'" + packageName + "' is not the name of a Java package.");
        }
        Path folder = output.resolve(packageName.replace('.', '/'));
        Map<Path, String> files = new TreeMap<>();
        for (EntitySource source : new ReverseMapping(tables(), errors()::println).entities()) {
            Path file = folder.resolve(source.name() + ".java");
            if (!overwrite && Files.exists(file)) {
                throw new IOException(file + " exists, so nothing was written. Move it away, or pass --overwrite.");
            }
            files.put(file, source.text(packageName));
        }
        Files.createDirectories(folder);
        for (Map.Entry<Path, String> file : files.entrySet()) {
            out.println(Files.writeString(file.getKey(), file.getValue()));
        }
        return 0;
    }

    private List<TableInfo> tables() {
        PersistenceConfiguration empty = new PersistenceConfiguration("generate")
                .validationMode(ValidationMode.NONE)
                .properties(application.settings)
                .properties(login.settings());
        try (SessionFactory factory = SessionFactory.of(
                Objects.requireNonNull(new AthanorPersistenceProvider().createEntityManagerFactory(empty)))) {
            return factory.inspector().tables();
        }
    }
}
