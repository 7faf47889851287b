package io.athanor.internal.jdbc;

import io.athanor.internal.sql.QualifiedName;
import io.athanor.schema.TableInfo.ColumnInfo;
import java.sql.DatabaseMetaData;
import java.util.List;
import java.util.Map;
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

    /** @param onDelete one of {@link DatabaseMetaData}'s {@code importedKey} constants */
    public record ForeignKey(
            QualifiedName table, List<String> columns, QualifiedName target, List<String> targetColumns, int onDelete) {

        /** Whether the delete of a target deletes the rows that refer to it. */
        public boolean cascades() {
            return onDelete == DatabaseMetaData.importedKeyCascade;
        }

        /** Whether the delete of a target leaves the rows that refer to it alone, and so fails if there are any. */
        public boolean restricts() {
            return onDelete == DatabaseMetaData.importedKeyRestrict || onDelete == DatabaseMetaData.importedKeyNoAction;
        }
    }

    private final QualifiedName name;
    private volatile @Nullable List<UniqueKey> uniqueKeys;
    private volatile @Nullable List<ForeignKey> foreignKeys;
    private volatile @Nullable List<ForeignKey> referrers;
    private volatile @Nullable Boolean rowTriggers;
    private volatile @Nullable Map<String, ColumnInfo> unwatchedColumns;

    LiveTable(QualifiedName name) {
        this.name = name;
    }

    /** Empty for a view. */
    public List<UniqueKey> uniqueKeys(SqlRunner sql) {
        List<UniqueKey> known = uniqueKeys;
        if (known == null) {
            known = new RuleReader(sql, name).uniqueKeys();
            uniqueKeys = known;
        }
        return known;
    }

    public List<ForeignKey> foreignKeys(SqlRunner sql) {
        List<ForeignKey> known = foreignKeys;
        if (known == null) {
            known = new RuleReader(sql, name).foreignKeys(false);
            foreignKeys = known;
        }
        return known;
    }

    /** The foreign keys that point at it. */
    public List<ForeignKey> referrers(SqlRunner sql) {
        List<ForeignKey> known = referrers;
        if (known == null) {
            known = new RuleReader(sql, name).foreignKeys(true);
            referrers = known;
        }
        return known;
    }

    /** Whether a trigger may store other values than an insert or an update gives. */
    public boolean hasRowTriggers(SqlRunner sql) {
        Boolean known = rowTriggers;
        if (known == null) {
            known = new RuleReader(sql, name).hasRowTriggers();
            rowTriggers = known;
        }
        return known;
    }

    /** The columns to which an update can assign their own value with no effect, by name. */
    public Map<String, ColumnInfo> unwatchedColumns(SqlRunner sql) {
        Map<String, ColumnInfo> known = unwatchedColumns;
        if (known == null) {
            known = new RuleReader(sql, name).unwatchedColumns();
            unwatchedColumns = known;
        }
        return known;
    }
}
