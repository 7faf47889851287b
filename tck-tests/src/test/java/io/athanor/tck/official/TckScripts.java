package io.athanor.tck.official;

import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Vendor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The TCK's SQL for one database: its tables, then its stored procedures. */
record TckScripts(List<Path> files) {
    private static final Pattern STATEMENT_END = Pattern.compile(";\\s*$", Pattern.MULTILINE);
    private static final Pattern DROP = Pattern.compile("(?i)drop\\b|alter\\s+table\\s+\\S+\\s+drop\\b");

    static TckScripts find(String tckHome, Vendor vendor) {
        if (tckHome == null) {
            throw new IllegalArgumentException(
                    "Set -Dtck.home to the absolute path of the folder that holds the TCK's sql folder.");
        }
        Path folder = Path.of(tckHome, "sql", vendor.toString());
        if (!Files.isDirectory(folder)) {
            throw new IllegalArgumentException("There is no " + folder
                    + ". Check -Dtck.home, which must be absolute, and that the TCK has SQL for " + vendor + ".");
        }
        return new TckScripts(List.of(
                folder.resolve(vendor + ".ddl.persistence.sql"),
                folder.resolve(vendor + ".ddl.persistence.sprocs.sql")));
    }

    /** The schema is new, so drops are left out. Like the TCK's own build, this goes on after a refused statement. */
    void run(TestDatabase database) throws IOException {
        for (Path file : files) {
            STATEMENT_END
                    .splitAsStream(Files.readString(file))
                    .map(String::strip)
                    .filter(sql -> !sql.isEmpty() && !DROP.matcher(sql).lookingAt())
                    .forEach(sql -> {
                        try {
                            database.execute(sql);
                        } catch (IllegalStateException refused) {
                            System.err.println(file.getFileName() + ": " + refused.getMessage());
                        }
                    });
        }
    }
}
