package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Hunt;
import io.athanor.tck.support.Unit;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

/** Any text gives a query or an {@code IllegalArgumentException}. */
class JpqlFuzzTest extends ShopCase {
    @DatabaseTest(once = true)
    void seededChangesOfRealQueries(Unit unit) {
        List<byte[]> queries = JpqlFuzzTarget.SEEDS.stream()
                .map(JpqlFuzzTarget::encode)
                .collect(Collectors.toCollection(ArrayList::new));
        JpqlFuzzTarget.SEEDS.forEach(unit.open()::createQuery);

        Random random = new Random(Hunt.seed());
        for (int round = Hunt.size(5_000, 500_000); round > 0; round--) {
            byte[] changed = splice(
                    queries.get(random.nextInt(queries.size())), queries.get(random.nextInt(queries.size())), random);
            if (JpqlFuzzTarget.isQuery(unit, changed)) {
                queries.add(changed);
            }
        }
        assertThat(queries).hasSizeGreaterThan(100);
    }

    /** Puts a piece of one query, or any byte, in the place of a piece of another. */
    private static byte[] splice(byte[] query, byte[] donor, Random random) {
        int from = random.nextInt(query.length);
        int to = Math.min(query.length, from + random.nextInt(6));
        int start = random.nextInt(donor.length);
        ByteArrayOutputStream changed = new ByteArrayOutputStream();
        changed.write(query, 0, from);
        if (random.nextInt(4) == 0) {
            changed.write(random.nextInt(256));
        } else {
            changed.write(donor, start, Math.min(donor.length - start, random.nextInt(6)));
        }
        changed.write(query, to, query.length - to);
        return changed.toByteArray();
    }

    /** Jazzer instruments the engine and ends its JVM, so it gets one of its own. */
    @Test
    @EnabledIf("io.athanor.tck.support.Hunt#isLong")
    void guidedByCoverage(@TempDir Path home) throws IOException, InterruptedException {
        Path corpus = Files.createDirectory(home.resolve("corpus"));
        for (String seed : JpqlFuzzTarget.SEEDS) {
            Files.write(corpus.resolve("seed" + JpqlFuzzTarget.SEEDS.indexOf(seed)), JpqlFuzzTarget.encode(seed));
        }
        Path log = home.resolve("log");
        ProcessBuilder jazzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseSerialGC",
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + JpqlFuzzTarget.class.getName(),
                        "--instrumentation_includes=io.athanor.internal.query.**:io.athanor.internal.sql.**"
                                .replace(":", File.pathSeparator),
                        "--custom_hook_includes=io.athanor.internal.query.**",
                        // JPQL names classes, by design.
                        "--disabled_hooks=com.code_intelligence.jazzer.sanitizers.ReflectiveCall",
                        "-seed=" + Hunt.seed(),
                        "-max_len=300",
                        "-timeout=60",
                        "-max_total_time=" + Integer.getInteger("athanor.test.fuzz-seconds", 120),
                        corpus.toString())
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        jazzer.environment().put("CLASSPATH", System.getProperty("java.class.path"));

        int status = jazzer.start().waitFor();

        List<String> lines = Files.readAllLines(log, StandardCharsets.ISO_8859_1);
        String end = String.join("\n", lines.subList(Math.max(0, lines.size() - 80), lines.size()));
        assertThat(status).as(end).isZero();
        assertThat(end).containsPattern("Done \\d+ runs");
    }
}
