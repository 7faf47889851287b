package io.athanor.internal.jdbc;

import io.athanor.internal.sql.QualifiedName;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What follows from the SQL that the application sends itself, natively or on a lent connection. It may have moved a
 * sequence, altered a table, or changed which table a name means.
 */
public final class ForeignSql {
    private static final Pattern MAY_ALTER = Pattern.compile(
            "\\b(create|alter|drop|rename|do\\s*['$]|execute|use|search_path|set\\s+(current\\s+)?schema)(\\b|\\W)",
            Pattern.CASE_INSENSITIVE);

    private final LiveTables shared;

    /** The tables that this transaction has asked about, which it does not read twice. */
    private final Map<QualifiedName, LiveTable> own = new HashMap<>(0);

    /** Whether this transaction may see other tables than the rest do. */
    private boolean doubted;

    private final Map<QualifiedName, WriteEffects> ownEffects = new HashMap<>(0);
    private long count;

    ForeignSql(LiveTables shared) {
        this.shared = shared;
    }

    /** Notes a statement of the application's. */
    void note(String sql) {
        count++;
        if (MAY_ALTER.matcher(sql).find()) {
            doubtTables();
        }
    }

    /** Notes statements of the application's whose text is not known. */
    public void note() {
        count++;
    }

    /** Goes up with each one. */
    public long count() {
        return count;
    }

    /** Has the tables read again, by this transaction for itself and by those after it. */
    public void doubtTables() {
        doubted = true;
        own.clear();
        ownEffects.clear();
        shared.forget();
    }

    LiveTable table(QualifiedName name) {
        return own.computeIfAbsent(name, doubted ? LiveTable::new : shared::of);
    }

    WriteEffects effectsOf(QualifiedName name) {
        return doubted ? ownEffects.computeIfAbsent(name, WriteEffects::new) : shared.effectsOf(name);
    }

    public void transactionEnded() {
        own.clear();
        ownEffects.clear();
        if (doubted) {
            doubted = false;
            shared.forget();
        }
    }
}
