package io.athanor.tck.schema;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Table;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;

class LoadScriptTest {
    private static final String SCRIPT = """
            -- A comment; with a semicolon and an ' apostrophe
            insert into line (id, words)
              values (1, 'one; -- not a comment'); /* a block
              comment; */ insert into line (id, words) values (2, 'it''s /* kept */');;

            INSERT INTO line (id, words) VALUES (3, 'blåbær')
            insert into line (id, words) values (4, 'two
            insert into lines') -- no semicolons, and no last line break""";

    private static final List<String> LOADED =
            List.of("one; -- not a comment", "it's /* kept */", "blåbær", "two\ninsert into lines");

    @TempDir
    Path folder;

    @Entity
    @Table(name = "line")
    static class Line {
        @Id
        int id;

        String words;
    }

    private static List<String> load(TestDatabase database, Object source) {
        return database.unit(
                        Map.of(
                                "jakarta.persistence.sql-load-script-source",
                                source,
                                PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION,
                                "drop-and-create"),
                        Line.class)
                .rows("select words from line order by id");
    }

    @DatabaseTest
    void commentsStringsAndLineBreaksAreUnderstood(TestDatabase database) {
        assertThat(load(database, new StringReader(SCRIPT))).isEqualTo(LOADED);
    }

    @DatabaseTest(once = true)
    void encodingsLineEndsAndOddPathsGiveTheSameRows(TestDatabase database) throws IOException {
        Path file =
                Files.createDirectory(folder.resolve("my [100%] scripts #1")).resolve("load, first.sql");
        String windows = SCRIPT.replace("\n", "\r\n");
        for (byte[] bytes : List.of(
                ("\uFEFF" + windows).getBytes(UTF_8),
                windows.getBytes(UTF_16),
                ("\uFEFF" + SCRIPT).getBytes(UTF_16LE),
                SCRIPT.getBytes(UTF_16LE),
                ("\uFEFF" + SCRIPT.replace('\n', '\r')).getBytes(Charset.forName("UTF-32LE")))) {
            Files.write(file, bytes);
            for (Object source : List.of(file, file.toUri(), " file:" + file + " ")) {
                assertThat(load(database, source)).isEqualTo(LOADED);
            }
        }
    }

    @DatabaseTest(once = true)
    void severalScriptsRunInOrder(TestDatabase database) throws IOException {
        Path first = Files.writeString(folder.resolve("a.sql"), "insert into line values (1, 'a')");
        Path second = Files.writeString(folder.resolve("b.sql"), "update line\nset words = 'b'");
        assertThat(load(database, first + ", " + second + ",")).containsExactly("b");
    }

    @DatabaseTest
    void aFaultNamesTheFileAndTheLineAndLoadsNothing(TestDatabase database) throws IOException {
        Path file = Files.writeString(
                folder.resolve("load.sql"),
                "insert into line values (1, 'a');\n\n-- again\ninsert into line values (1, 'private');");
        assertThatThrownBy(() -> load(database, file))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("load.sql, line 4")
                .hasMessageNotContaining("private");
        assertThat(database.rows("select id from line")).isEmpty();
    }

    @DatabaseTest(once = true)
    void aScriptThatCannotBeReadIsNamed(TestDatabase database) throws IOException {
        Path unclosed = Files.writeString(folder.resolve("unclosed.sql"), "\ninsert into line values (1, 'a);\n");
        Path latin = Files.writeString(folder.resolve("latin.sql"), "\n\n-- blåbær", ISO_8859_1);
        assertThatThrownBy(() -> load(database, unclosed)).hasMessageContaining("unclosed.sql, line 2");
        assertThatThrownBy(() -> load(database, latin))
                .hasMessageContaining("latin.sql, line 3")
                .hasMessageContaining("UTF-8");
        assertThatThrownBy(() -> load(database, "META-INF/absent.sql"))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("META-INF/absent.sql");
    }
}
