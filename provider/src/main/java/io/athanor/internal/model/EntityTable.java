package io.athanor.internal.model;

import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of an entity's row that one table holds.
 *
 * @param keyColumns the columns that hold the id, one for each of {@link Identity#slots}
 * @param slots the other slots in this table, inherited ones included
 * @param optional whether the table may have no row for the entity, as a secondary table or a to-one's join table may.
 *     A row is written only while one of its slots holds a value
 * @param view the select that stands for the table, whose name is then only a label
 */
public record EntityTable(
        QualifiedName name,
        List<Identifier> keyColumns,
        List<Slot> slots,
        boolean optional,
        @Nullable String view) {}
