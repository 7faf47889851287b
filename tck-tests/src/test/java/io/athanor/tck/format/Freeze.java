package io.athanor.tck.format;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Project;
import io.athanor.tck.support.Sent;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import io.athanor.tck.support.Vendor;
import jakarta.persistence.PersistenceConfiguration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** Writes the dumps of the formats that have none yet. The name keeps it out of an ordinary build. */
class Freeze {
    /** Each is written by a factory of its own, so that every generator has moved past its first block of ids. */
    static final int TURNS = 2;

    static Path file(Format format, Vendor vendor, String ending) {
        return Project.resolve("tck-tests/src/test/resources/formats/" + format.number() + "/" + vendor + ending);
    }

    @DatabaseTest
    void theNewestFormat(TestDatabase database) throws IOException {
        Format format = Format.ALL.get(Format.ALL.size() - 1);
        Unit unit = database.start(database.configuration(format.entities().toArray(Class<?>[]::new))
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "none"));
        unit.factory().getSchemaManager().create(false);
        Store store = new Store(format, unit);
        List<String> schema = database.recorder().allStatements().stream()
                .map(Sent::sql)
                .filter(sql -> sql.matches("(?s)(create|alter|comment) .*"))
                .toList();
        unit.persist(format.everyType());
        for (int turn = 0; turn < TURNS; turn++) {
            Store.open(format, database, "none").write(turn);
        }

        List<String> contents = store.contents();
        List<String> dump =
                Dump.of(database).script(schema, store.factory().inspector().tables());
        Files.createDirectories(file(format, database.vendor(), ".sql").getParent());
        Files.write(
                file(format, database.vendor(), ".sql"),
                dump.stream().map(sql -> sql + ";").toList(),
                StandardOpenOption.CREATE_NEW);
        Files.write(file(format, database.vendor(), ".txt"), contents, StandardOpenOption.CREATE_NEW);
    }
}
