package io.athanor.internal.mapping.table;

import io.athanor.internal.mapping.source.Annotations;
import jakarta.persistence.ConstraintMode;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinColumns;
import jakarta.persistence.MapKeyJoinColumn;
import jakarta.persistence.MapKeyJoinColumns;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.persistence.PrimaryKeyJoinColumns;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the mapping says of the columns of one foreign key, and of its constraint.
 *
 * @param columns empty for the defaults
 */
public record JoinSpec(List<ColumnSpec> columns, @Nullable ForeignKey constraint) {

    public static final JoinSpec DEFAULT = new JoinSpec(List.of(), null);

    /** What a table annotation says, unless it has no join columns and this has. */
    public JoinSpec under(JoinColumn[] ofTable, ForeignKey shared) {
        return ofTable.length == 0 && !columns.isEmpty() ? this : joinColumns(List.of(ofTable), shared);
    }

    public static JoinSpec joinColumns(Annotations annotations) {
        JoinColumns group = annotations.get(JoinColumns.class);
        return joinColumns(annotations.all(JoinColumn.class), group == null ? null : group.foreignKey());
    }

    public static JoinSpec joinColumns(List<JoinColumn> columns, @Nullable ForeignKey shared) {
        JoinSpec spec = new JoinSpec(List.of(), shared);
        for (JoinColumn column : columns) {
            spec = spec.with(ColumnSpec.of(column), column.foreignKey());
        }
        return spec;
    }

    public static JoinSpec primaryKeyColumns(Annotations annotations) {
        PrimaryKeyJoinColumns group = annotations.get(PrimaryKeyJoinColumns.class);
        return primaryKeyColumns(
                annotations.all(PrimaryKeyJoinColumn.class), group == null ? null : group.foreignKey());
    }

    public static JoinSpec primaryKeyColumns(List<PrimaryKeyJoinColumn> columns, @Nullable ForeignKey shared) {
        JoinSpec spec = new JoinSpec(List.of(), shared);
        for (PrimaryKeyJoinColumn column : columns) {
            spec = spec.with(ColumnSpec.of(column), column.foreignKey());
        }
        return spec;
    }

    public static JoinSpec mapKeyColumns(Annotations annotations) {
        MapKeyJoinColumns group = annotations.get(MapKeyJoinColumns.class);
        JoinSpec spec = new JoinSpec(List.of(), group == null ? null : group.foreignKey());
        for (MapKeyJoinColumn column : annotations.all(MapKeyJoinColumn.class)) {
            spec = spec.with(ColumnSpec.of(column), column.foreignKey());
        }
        return spec;
    }

    private JoinSpec with(ColumnSpec column, ForeignKey own) {
        List<ColumnSpec> all = new ArrayList<>(columns);
        all.add(column);
        boolean stated = constraint != null
                && (constraint.value() != ConstraintMode.PROVIDER_DEFAULT
                        || !constraint.name().isEmpty());
        return new JoinSpec(all, stated ? constraint : own);
    }

    public boolean wantsConstraint() {
        return constraint == null || constraint.value() != ConstraintMode.NO_CONSTRAINT;
    }

    /** Whether the mapping asks for a constraint, rather than leaving that to the provider. */
    public boolean asksForConstraint() {
        return constraint != null && constraint.value() == ConstraintMode.CONSTRAINT;
    }
}
