package io.athanor.tooling.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.cache.Caffeine;
import io.agroal.api.AgroalDataSource;
import io.athanor.Session;
import jakarta.persistence.Entity;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassWriter;

/** The processor at work on named modules, which see their libraries on the module path alone. */
class ModulesTest {
    private static final String CLASS_PATH = System.getProperty("java.class.path");
    private static final String BASE =
            "@MappedSuperclass public class Base { @Id public long id; public String name; }";

    @TempDir
    Path folder;

    @Test
    void anotherModulesEntityIsEnhancedWhereItIsUsed() throws IOException {
        assertThat(compile("stock", "requires io.athanor; exports stock;", "Base", BASE))
                .isEmpty();

        assertThat(compile(
                        "shop",
                        "requires io.athanor; requires stock;",
                        "Clerk",
                        "class Clerk { void rename(stock.Base base) { base.name = null; } }"))
                .isEmpty();

        assertThat(folder.resolve("modules/shop/shop/Clerk.class"))
                .content(StandardCharsets.ISO_8859_1)
                .contains("io/athanor/spi/EnhancedField");
    }

    @Test
    void anEntityWithASuperclassInAnotherModuleIsChecked() throws IOException {
        assertThat(compile("stock", "requires io.athanor; exports stock;", "Base", BASE))
                .isEmpty();

        assertThat(
                        compile(
                                "shop",
                                "requires io.athanor; requires stock;",
                                "Item",
                                "@Entity @NamedQuery(name = \"all\", query = \"select i.nmae from Item i\") public class Item extends stock.Base {}"))
                .contains("error", "Did you mean 'name'?");
    }

    @Test
    void aModuleThatCannotCallTheProviderIsToldTheCure() throws IOException {
        assertThat(compile("stock", "requires jakarta.persistence;", "Base", BASE))
                .contains("stock.Base cannot be enhanced", "requires io.athanor;");
    }

    @Test
    void theMetamodelNamesNothingThatItsModuleDoesNotRead() throws IOException {
        assertThat(compile("stock", "requires java.compiler; requires io.athanor; exports stock;", "Base", BASE))
                .isEmpty();

        assertThat(compile(
                        "shop",
                        "requires io.athanor; requires stock;",
                        "Item",
                        "@Entity public class Item extends stock.Base {}"))
                .isEmpty();

        assertThat(folder.resolve("modules/shop/shop/Item_.class")).exists();
    }

    /** Compiles a module with one class, in a package of the module's name, and gives what javac printed. */
    private String compile(String module, String directives, String type, String source) throws IOException {
        Path sources = Files.createDirectories(folder.resolve("sources").resolve(module));
        Path modules = Files.createDirectories(folder.resolve("modules"));
        String libraries = Stream.of(
                        Session.class,
                        Entity.class,
                        ClassWriter.class,
                        AgroalDataSource.class,
                        io.agroal.pool.DataSource.class,
                        Caffeine.class)
                .map(member -> Path.of(URI.create(member.getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toString()))
                        .toString())
                .collect(Collectors.joining(File.pathSeparator));
        StringWriter printed = new StringWriter();
        ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                        new PrintWriter(printed, true),
                        new PrintWriter(printed, true),
                        "--module-path",
                        modules + File.pathSeparator + libraries,
                        "--processor-path",
                        CLASS_PATH,
                        "-d",
                        modules.resolve(module).toString(),
                        Files.writeString(
                                        sources.resolve("module-info.java"),
                                        "module " + module + " { " + directives + " }")
                                .toString(),
                        Files.writeString(
                                        sources.resolve(type + ".java"),
                                        "package " + module + "; import jakarta.persistence.*; " + source)
                                .toString());
        return printed.toString();
    }
}
