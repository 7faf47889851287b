package io.athanor.tck.official;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.Login;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Vendor;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceConfiguration;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.discovery.ClassNameFilter;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Prepares a schema, runs the TCK in it, and prints the score. The name keeps it out of an ordinary build.
 *
 * <p>{@code tck.home} is the folder that holds the TCK's {@code sql} folder. {@code tck.tests} is a regular expression
 * that is looked for in each test's {@code class#method}, to run only a part.
 */
class OfficialTck {
    private static final String TCK_PACKAGE = "ee.jakarta.tck.persistence";

    private final Path workFolder = Path.of("").toAbsolutePath();

    @Test
    void passes() throws IOException {
        Vendor vendor = Vendor.named(System.getProperty("athanor.test.databases", "derby"));
        TckScripts scripts = TckScripts.find(System.getProperty("tck.home"), vendor);
        Path report = workFolder.resolve("failures-" + vendor + ".txt");
        Score score;
        try (TestDatabase database = new TestDatabase(vendor);
                Score running = new Score(report)) {
            scripts.run(database);
            tckProperties(database).forEach(System::setProperty);
            run(running, workFolder.resolve("output-" + vendor + ".txt"));
            score = running;
        }
        System.out.println("official TCK: " + score);
        assertThat(score.failed()).as("failed tests, listed in %s", report).isZero();
        assertThat(score.passed()).as("tests found").isPositive();
    }

    /** The TCK prints a great deal, which goes to a file. */
    private static void run(Score score, Path output) throws IOException {
        PrintStream console = System.out;
        try (PrintStream file = new PrintStream(output.toFile(), StandardCharsets.UTF_8)) {
            System.setOut(file);
            LauncherFactory.create().execute(request(), score);
        } finally {
            System.setOut(console);
        }
    }

    private static LauncherDiscoveryRequest request() {
        Pattern chosen = Pattern.compile(System.getProperty("tck.tests", ""));
        return LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectPackage(TCK_PACKAGE))
                .filters(ClassNameFilter.includeClassNamePatterns(".*(Client|SigTest)[^.]*"), (PostDiscoveryFilter)
                        test -> FilterResult.includedIf(matches(test, chosen)))
                .build();
    }

    private static boolean matches(TestDescriptor test, Pattern chosen) {
        return test.getSource().orElse(null) instanceof MethodSource method
                && chosen.matcher(Score.name(method)).find();
    }

    private Map<String, String> tckProperties(TestDatabase database) throws IOException {
        Login login = database.login();
        Map<String, String> properties = new HashMap<>();
        properties.put("jakarta.persistence.provider", TestDatabase.PROVIDER);
        properties.put("jpa.provider.implementation.specific.properties", "");
        properties.put(
                PersistenceConfiguration.JDBC_DRIVER,
                database.onConnection(connection ->
                        DriverManager.getDriver(login.url()).getClass().getName()));
        login.settings().forEach((name, value) -> properties.put(name, (String) value));
        properties.put("jdbc.db", database.vendor().toString());
        properties.put("db.supports.sequence", "true");
        properties.put("persistence.second.level.caching.supported", "true");
        properties.put("platform.mode", "standalone");
        properties.put("vehicle", "standalone");
        properties.put("persistence.unit.name", "JPATCK");
        properties.put("persistence.unit.name.2", "JPATCK2");
        properties.put(
                "Insert_Jpa_Purchase_Order", "insert into PURCHASE_ORDER (ID, TOTAL, DESCRIPTION) values (?, ?, null)");
        properties.put("Select_Jpa_Purchase_Order", "select ID, TOTAL from PURCHASE_ORDER where ID = ?");
        properties.put("log.file.location", workFolder.toString());
        // The TCK writes jars of fixed names there, so two runs must not share it.
        properties.put(
                "java.io.tmpdir",
                Files.createDirectories(workFolder.resolve("jars")).toString());
        Path jdkClasses = workFolder.resolve("jdk");
        properties.put("jimage.dir", jdkClasses.toString());
        properties.put("sigTestClasspath", signatureClassPath(jdkClasses));
        return properties;
    }

    /** The API's jar, and the JDK modules that the signature test unpacks for itself. */
    private static String signatureClassPath(Path jdkClasses) {
        Path api = Path.of(URI.create(Persistence.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString()));
        return Stream.concat(
                        Stream.of(api),
                        Stream.of("java.base", "java.rmi", "java.sql", "java.naming")
                                .map(jdkClasses::resolve))
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
    }
}
