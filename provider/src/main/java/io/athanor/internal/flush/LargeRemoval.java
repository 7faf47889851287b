package io.athanor.internal.flush;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.Delete;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.Match;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.Update;
import jakarta.persistence.CascadeType;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What becomes of a large collection's rows when its owner is deleted. */
public final class LargeRemoval {

    private LargeRemoval() {}

    /** Whether the elements go with their owner. */
    static boolean deletesElements(CollectionMapping mapping) {
        return mapping.relationship().cascades(CascadeType.REMOVE);
    }

    /**
     * Whether one statement on the elements' table does it. If they have more tables, or relationships of their own to
     * follow, they have to be loaded and removed one by one.
     */
    public static boolean isOneStatement(CollectionMapping mapping) {
        EntityType target = Objects.requireNonNull(mapping.target());
        if (mapping.layout().table() != null
                || mapping.relationship().condition() != null
                || mapping.partition() != null
                || target.isFiltered()) {
            return false;
        }
        return target.withDescendants().stream()
                .allMatch(type -> type.tables().size() == 1
                        && type.tables()
                                .get(0)
                                .name()
                                .equals(
                                        target.root().tables().isEmpty()
                                                ? null
                                                : target.root().tables().get(0).name())
                        && type.collections().stream().noneMatch(c -> c.layout().owning() || deletesElements(c))
                        && type.references().stream()
                                .noneMatch(
                                        path -> ((ReferenceMapping) path.last().mapping())
                                                .relationship()
                                                .cascades(CascadeType.REMOVE)));
    }

    /** Deletes the elements that the session does not have, or clears their foreign keys. */
    static PlainWrite of(CollectionMapping mapping, Object ownerKey, EntityChange owner, SqlSyntax syntax) {
        List<Slot> foreignKey = mapping.layout().foreignKey();
        List<Identifier> columns = foreignKey.stream().map(Slot::column).toList();
        QualifiedName table = tableOf(mapping);
        boolean deletes = deletesElements(mapping);
        String sql = deletes
                ? syntax.render(new Delete(table, Match.allEqual(columns)))
                : syntax.render(new Update(table, columns, Match.allEqual(columns)));
        int set = deletes ? 0 : columns.size();
        @Nullable Object[] values = new Object[set + columns.size()];
        Arrays.setAll(values, i -> i < set ? null : Rows.part(ownerKey, i - set));
        List<SqlType> types = IntStream.range(0, values.length)
                .mapToObj(i -> foreignKey.get(i % columns.size()).type())
                .toList();
        return new PlainWrite(RowWrite.Phase.DELETE, new RowStatement(sql, types), values, "clear " + mapping)
                .sweeping(table, owner);
    }

    static QualifiedName tableOf(CollectionMapping mapping) {
        return Objects.requireNonNull(mapping.target()).tables().get(0).name();
    }
}
