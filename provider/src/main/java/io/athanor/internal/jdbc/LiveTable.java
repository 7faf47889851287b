package io.athanor.internal.jdbc;

import io.athanor.internal.jdbc.SideEffects.Write;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.schema.TableInfo.ColumnInfo;
import java.sql.DatabaseMetaData;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The rules that the database has for a table, which may be more than the mapping declares. Each part is read when it is
 * first asked for. The names of columns are in lower case.
 */
public final class LiveTable {

    /**
     * A unique index, a primary key or an exclusion constraint.
     *
     * @param compared two rows can clash only if they are equal in these columns
     * @param others the other columns that it depends on, through an expression or a condition
     * @param certain whether two rows do clash if they are equal in the compared columns
     */
    public record UniqueKey(List<String> compared, List<String> others, boolean certain) {}

    /** Its rules are {@link DatabaseMetaData}'s {@code importedKey} constants. */
    public record ForeignKey(
            QualifiedName table,
            List<String> columns,
            QualifiedName target,
            List<String> targetColumns,
            int onUpdate,
            int onDelete) {

        /** Whether the delete of a target deletes the rows that refer to it. */
        public boolean cascades() {
            return onDelete == DatabaseMetaData.importedKeyCascade;
        }

        /** Whether the delete of a target leaves the rows that refer to it alone, and so fails if there are any. */
        public boolean restricts() {
            return !acts(onDelete);
        }

        /** Whether a change to the target's columns changes the rows that refer to it. */
        boolean followsUpdates() {
            return acts(onUpdate);
        }

        private static boolean acts(int rule) {
            return rule != DatabaseMetaData.importedKeyRestrict && rule != DatabaseMetaData.importedKeyNoAction;
        }
    }

    /** One answer of the catalog. No lock is held while it is read, so two threads may both read it. */
    private final class Part<T> {
        private volatile @Nullable T value;

        T get(SqlRunner sql, Function<RuleReader, T> read) {
            T known = value;
            if (known == null) {
                known = read.apply(reader(sql));
                value = known;
            }
            return known;
        }
    }

    private final QualifiedName name;
    private volatile @Nullable TablePlace place;
    private final Part<Boolean> hasOwnRows = new Part<>();
    private final Part<Set<QualifiedName>> relatives = new Part<>();
    private final Part<List<String>> primaryKey = new Part<>();
    private final Part<List<UniqueKey>> uniqueKeys = new Part<>();
    private final Part<List<ForeignKey>> foreignKeys = new Part<>();
    private final Part<List<ForeignKey>> referrers = new Part<>();
    private final Part<List<Routine>> routines = new Part<>();
    private final Part<Set<Write>> reachingWrites = new Part<>();
    private final Part<Map<String, ColumnInfo>> unwatchedColumns = new Part<>();

    /** One that has read nothing yet. {@link SqlRunner#table} gives one that is shared. */
    public LiveTable(QualifiedName name) {
        this.name = name;
    }

    private RuleReader reader(SqlRunner sql) {
        TablePlace known = place;
        if (known == null) {
            known = RuleReader.find(name, sql);
            place = known;
        }
        return new RuleReader(sql, known);
    }

    /** Its name with its schema, as the catalog spells them. Foreign keys and relatives are named in this form. */
    public QualifiedName exactName(SqlRunner sql) {
        return reader(sql).name();
    }

    /** Whether it is a real table, as opposed to a view or nothing. */
    public boolean hasOwnRows(SqlRunner sql) {
        return hasOwnRows.get(sql, RuleReader::hasOwnRows);
    }

    /** The tables that have rows in common with it: itself, its partitions and heirs, and those above any of these. */
    public Set<QualifiedName> relatives(SqlRunner sql) {
        return relatives.get(sql, RuleReader::relatives);
    }

    List<String> primaryKey(SqlRunner sql) {
        return primaryKey.get(sql, RuleReader::primaryKey);
    }

    /** Empty for a view. */
    public List<UniqueKey> uniqueKeys(SqlRunner sql) {
        return uniqueKeys.get(sql, RuleReader::uniqueKeys);
    }

    public List<ForeignKey> foreignKeys(SqlRunner sql) {
        return foreignKeys.get(sql, reader -> reader.foreignKeys(false));
    }

    /** The foreign keys that point at it. */
    public List<ForeignKey> referrers(SqlRunner sql) {
        return referrers.get(sql, reader -> reader.foreignKeys(true));
    }

    List<Routine> routines(SqlRunner sql) {
        return routines.get(sql, RuleReader::routines);
    }

    /** Whether a trigger may store other values than an insert or an update gives. */
    public boolean hasRowTriggers(SqlRunner sql) {
        return routines(sql).stream()
                .anyMatch(routine ->
                        routine.setsValues() && (routine.runsOn(Write.INSERT) || routine.runsOn(Write.UPDATE)));
    }

    /**
     * Whether such a write may read or write other rows in ways that its keys do not tell: because this is a view, or by a
     * {@link Routine}. Then it can matter which writes go before it, and how many rows its statement has.
     */
    public boolean reachesOtherRows(Write write, SqlRunner sql) {
        return reachingWrites.get(sql, reader -> findReachingWrites(sql)).contains(write);
    }

    private Set<Write> findReachingWrites(SqlRunner sql) {
        if (!hasOwnRows(sql)) {
            return EnumSet.allOf(Write.class);
        }
        Set<Write> writes = EnumSet.noneOf(Write.class);
        for (Routine routine : routines(sql)) {
            if (!routine.staysInRow(sql)) {
                Arrays.stream(Write.values()).filter(routine::runsOn).forEach(writes::add);
            }
        }
        return writes;
    }

    /** The columns to which an update can assign their own value with no effect, by name. */
    public Map<String, ColumnInfo> unwatchedColumns(SqlRunner sql) {
        return unwatchedColumns.get(sql, RuleReader::unwatchedColumns);
    }
}
