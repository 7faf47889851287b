package io.athanor.internal.session.nativesql;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.query.plan.Shape;
import jakarta.persistence.ColumnResult;
import jakarta.persistence.ConstructorResult;
import jakarta.persistence.EntityResult;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;

/** The items of a {@code @SqlResultSetMapping}, or of a named query that lists them itself. */
final class DeclaredMapping implements ResultMapping {
    private final String name;
    private final List<EntityResult> entities;
    private final List<ConstructorResult> constructors;
    private final List<ColumnResult> columns;

    DeclaredMapping(String name, EntityResult[] entities, ConstructorResult[] constructors, ColumnResult[] columns) {
        this.name = name;
        this.entities = List.of(entities);
        this.constructors = List.of(constructors);
        this.columns = List.of(columns);
    }

    @Override
    public Class<?> resultType() {
        int items = entities.size() + constructors.size() + columns.size();
        if (items != 1) {
            return items == 0 ? Object.class : Object[].class;
        }
        if (columns.isEmpty()) {
            return entities.isEmpty()
                    ? constructors.get(0).targetClass()
                    : entities.get(0).entityClass();
        }
        return typeOf(columns.get(0));
    }

    /** Entities come first, then constructed objects, then plain values. */
    List<Shape> shapes(Labels labels, Model model) {
        List<Shape> shapes = new ArrayList<>();
        for (EntityResult result : entities) {
            EntityType type = model.entity(result.entityClass());
            if (type == null) {
                throw new PersistenceException("The result set mapping '" + name + "' has an @EntityResult for "
                        + result.entityClass().getName()
                        + ", which is no entity of this unit. Use a @ConstructorResult.");
            }
            shapes.add(EntityColumns.shape(type, List.of(result.fields()), result.discriminatorColumn(), labels));
        }
        for (ConstructorResult result : constructors) {
            List<ColumnResult> parts = List.of(result.columns());
            List<Integer> positions =
                    parts.stream().map(part -> position(part, labels)).toList();
            List<Class<?>> types =
                    parts.stream().<Class<?>>map(DeclaredMapping::typeOf).toList();
            shapes.add(ValueColumns.constructed(result.targetClass(), positions, types, model));
        }
        for (ColumnResult column : columns) {
            shapes.add(ValueColumns.scalar(position(column, labels), typeOf(column), model));
        }
        return shapes;
    }

    private int position(ColumnResult column, Labels labels) {
        return labels.require(column.name(), "the result set mapping '" + name + "'");
    }

    private static Class<?> typeOf(ColumnResult column) {
        return column.type() == void.class ? Object.class : column.type();
    }
}
