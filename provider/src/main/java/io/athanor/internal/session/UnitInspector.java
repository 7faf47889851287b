package io.athanor.internal.session;

import io.athanor.internal.jdbc.Catalog;
import io.athanor.internal.jdbc.Database;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.model.Slot;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.schema.Drift;
import io.athanor.internal.session.query.BaseQuery;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.text.Nearest;
import io.athanor.schema.Inspector;
import io.athanor.schema.MappingInfo;
import io.athanor.schema.MappingInfo.AttributeInfo;
import io.athanor.schema.ResultColumn;
import io.athanor.schema.SchemaDiff;
import io.athanor.schema.TableInfo;
import jakarta.persistence.Query;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Describes one unit's database and mappings. */
record UnitInspector(Model model, Database database) implements Inspector {
    private static final QualifiedName IN_OWN_SCHEMA = QualifiedName.of("any");

    @Override
    public List<TableInfo> tables() {
        return database.inOwnTransaction(runner -> {
            Catalog catalog = new Catalog(runner);
            return catalog.tablesBeside(IN_OWN_SCHEMA).stream()
                    .map(name -> catalog.describe(new QualifiedName(null, null, new Identifier(name, true))))
                    .filter(Objects::nonNull)
                    .toList();
        });
    }

    @Override
    public TableInfo table(String name) {
        int dot = name.startsWith("\"") ? name.indexOf("\".") + 1 : name.indexOf('.');
        QualifiedName wanted = new QualifiedName(
                null,
                dot > 0 ? Identifier.of(name.substring(0, dot)) : null,
                Identifier.of(name.substring(dot > 0 ? dot + 1 : 0)));
        return database.inOwnTransaction(runner -> {
            Catalog catalog = new Catalog(runner);
            TableInfo found = catalog.describe(wanted);
            if (found != null) {
                return found;
            }
            List<String> names = catalog.tablesBeside(wanted);
            return names.stream()
                    .filter(wanted.name().text()::equalsIgnoreCase)
                    .findFirst()
                    .map(stored ->
                            catalog.describe(new QualifiedName(null, wanted.schema(), new Identifier(stored, true))))
                    .orElseThrow(() -> new IllegalArgumentException("There is no table '" + name + "'."
                            + Nearest.suggestion(wanted.name().text(), names)));
        });
    }

    @Override
    public MappingInfo mapping(Class<?> entityClass) {
        EntityType type = model.entity(entityClass);
        if (type == null) {
            throw new IllegalArgumentException(entityClass.getName()
                    + " is not an entity of this unit. Annotate it with @Entity, and list it there.");
        }
        return new MappingInfo(
                type.name(),
                type.javaType(),
                type.tables().stream().map(table -> table.name().toString()).toList(),
                type.attributes().stream()
                        .map(attribute -> describe(attribute, type))
                        .toList(),
                Map.copyOf(type.infos()));
    }

    private static AttributeInfo describe(Attribute attribute, EntityType owner) {
        List<Slot> slots;
        String table;
        if (attribute.mapping() instanceof CollectionMapping collection) {
            slots = collection.layout().foreignKey();
            CollectionMapping.Table own = collection.layout().table();
            table = own != null ? own.name().toString() : tableOf(slots, Objects.requireNonNull(collection.target()));
        } else {
            slots = ((ValueMapping) attribute.mapping()).slots();
            table = tableOf(slots, owner);
        }
        List<String> columns = slots.stream()
                .filter(slot -> slot.formula() == null)
                .map(slot -> slot.column().text())
                .toList();
        return new AttributeInfo(
                attribute.name(),
                attribute.javaType(),
                attribute.kind(),
                table,
                columns,
                Map.copyOf(attribute.infos()));
    }

    private static String tableOf(List<Slot> slots, EntityType type) {
        return type.tables().stream()
                .filter(table -> !Collections.disjoint(table.slots(), slots))
                .findFirst()
                .or(() -> type.tables().stream().findFirst())
                .map(table -> table.name().toString())
                .orElse("");
    }

    @Override
    public List<ResultColumn> columns(Query query) {
        BaseQuery<?, ?> own = query.unwrap(BaseQuery.class);
        return own.resultColumns();
    }

    @Override
    public SchemaDiff diff() {
        return database.inOwnTransaction(runner -> Drift.of(model.schema(), runner));
    }
}
