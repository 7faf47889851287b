package io.athanor.internal.schema.dynamic;

import static io.athanor.internal.schema.dynamic.Blueprint.annotation;

import io.athanor.annotations.DatabaseDefault;
import io.athanor.annotations.Json;
import io.athanor.annotations.TwoWay;
import io.athanor.internal.mapping.source.SyntheticAnnotation;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityTable;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.text.JavaStyle;
import io.athanor.schema.TableInfo;
import io.athanor.schema.TableInfo.ColumnInfo;
import io.athanor.schema.TableInfo.ForeignKeyInfo;
import jakarta.persistence.Column;
import jakarta.persistence.ConstraintMode;
import jakarta.persistence.FetchType;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.Table;
import java.lang.System.Logger.Level;
import java.lang.annotation.Annotation;
import java.sql.JDBCType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Works out the entities for tables of the live database. */
final class Reflection {
    private final Map<String, TableInfo> tables = new LinkedHashMap<>();
    private final Map<String, EntityType> mapped = new HashMap<>();
    private final Map<String, Blueprint> blueprints = new LinkedHashMap<>();

    /** By the name of each table and then by that of each column. */
    private final Map<String, Map<String, String>> attributes = new HashMap<>();

    private final Set<String> names = new HashSet<>();

    /** @param storedName how the database's catalog spells a name of the mapping */
    Reflection(List<TableInfo> live, Model model, Function<Identifier, String> storedName) {
        live.forEach(table -> tables.put(table.name(), table));
        for (EntityType entity : model.entities()) {
            names.add(entity.name());
            for (EntityTable table : entity.tables()) {
                String stored = storedName.apply(table.name().name());
                mapped.putIfAbsent(tables.containsKey(stored) ? stored : stored.toLowerCase(Locale.ROOT), entity);
            }
            for (CollectionMapping collection : entity.collections()) {
                CollectionMapping.Table own = collection.layout().table();
                if (own != null) {
                    tables.remove(storedName.apply(own.name().name()));
                }
            }
        }
    }

    /** The new entities for some tables and for those that they refer to. */
    Collection<Blueprint> of(Collection<TableInfo> wanted) {
        List<TableInfo> links = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        Deque<TableInfo> pending = new ArrayDeque<>(wanted);
        while (!pending.isEmpty()) {
            TableInfo table = pending.poll();
            if (tables.containsKey(table.name()) && !mapped.containsKey(table.name()) && seen.add(table.name())) {
                keysOf(table).forEach(key -> pending.add(target(key)));
                if (isLink(table)) {
                    links.add(table);
                } else {
                    String name = Blueprint.unused(JavaStyle.className(table.name()), names);
                    names.add(name);
                    blueprints.put(table.name(), new Blueprint(name));
                }
            }
        }
        List<TableInfo> entities = blueprints.keySet().stream().map(tables::get).toList();
        entities.forEach(this::addColumns);
        entities.forEach(this::addReferences);
        links.forEach(this::addManyToMany);
        return blueprints.values();
    }

    /** The foreign keys that can be followed, the narrow ones first. */
    private List<ForeignKeyInfo> keysOf(TableInfo table) {
        return table.foreignKeys().stream()
                .filter(key ->
                        Objects.equals(key.targetSchema(), table.schema()) && tables.containsKey(key.targetTable()))
                .filter(key -> !target(key).primaryKey().isEmpty())
                .sorted(Comparator.<ForeignKeyInfo>comparingInt(
                                key -> key.columns().size())
                        .thenComparingInt(key -> position(table, key)))
                .toList();
    }

    private static int position(TableInfo table, ForeignKeyInfo key) {
        return table.columns().stream()
                .map(ColumnInfo::name)
                .toList()
                .indexOf(key.columns().get(0));
    }

    private TableInfo target(ForeignKeyInfo key) {
        return Objects.requireNonNull(tables.get(key.targetTable()));
    }

    /** Whether the table holds nothing but two foreign keys, to tables that are becoming entities. */
    private boolean isLink(TableInfo table) {
        List<ForeignKeyInfo> keys = keysOf(table);
        Set<String> linked =
                keys.stream().flatMap(key -> key.columns().stream()).collect(Collectors.toSet());
        return keys.size() == 2
                && linked.size() == table.columns().size()
                && linked.size()
                        == keys.get(0).columns().size() + keys.get(1).columns().size()
                && linked.equals(Set.copyOf(table.primaryKey()))
                && keys.stream().noneMatch(key -> mapped.containsKey(key.targetTable()))
                && tables.values().stream()
                        .flatMap(other -> other.foreignKeys().stream())
                        .noneMatch(key -> key.targetTable().equals(table.name()));
    }

    private Blueprint blueprint(String table) {
        return Objects.requireNonNull(blueprints.get(table));
    }

    private void addColumns(TableInfo table) {
        Blueprint entity = blueprint(table.name());
        entity.annotations.add(SyntheticAnnotation.of(Table.class, Map.of("name", table.sqlName())));
        Set<String> inReferences = new HashSet<>();
        Set<String> plain = new HashSet<>(table.primaryKey());
        for (ForeignKeyInfo key : keysOf(table)) {
            boolean overlaps = keysOf(table).stream()
                    .anyMatch(other -> !other.equals(key) && !Collections.disjoint(other.columns(), key.columns()));
            (overlaps || !Collections.disjoint(key.columns(), table.primaryKey()) ? plain : inReferences)
                    .addAll(key.columns());
        }
        Map<String, String> byColumn = new HashMap<>();
        attributes.put(table.name(), byColumn);
        entity.idClass = table.primaryKey().size() > 1 ? new Blueprint(entity.name + "$Id") : null;
        for (String name : table.primaryKey()) {
            ColumnInfo column = table.column(name).orElseThrow();
            List<Annotation> mapping = new ArrayList<>(List.of(annotation(Id.class), column(column)));
            if (column.identity() && entity.idClass == null) {
                mapping.add(SyntheticAnnotation.of(GeneratedValue.class, Map.of("strategy", GenerationType.IDENTITY)));
            }
            Class<?> type = idType(table, column, new HashSet<>());
            byColumn.put(name, entity.add(JavaStyle.attributeName(name), type, mapping));
            if (entity.idClass != null) {
                entity.idClass.add(Objects.requireNonNull(byColumn.get(name)), type, List.of());
            }
        }
        for (ColumnInfo column : table.columns()) {
            if (!byColumn.containsKey(column.name())
                    && (plain.contains(column.name()) || !inReferences.contains(column.name()))) {
                addColumn(entity, table, column);
            }
        }
    }

    /** A part of the id that another id fills has that one's class, even where its column is wider. */
    private Class<?> idType(TableInfo table, ColumnInfo column, Set<String> visited) {
        for (ForeignKeyInfo key : keysOf(table)) {
            if (derivesId(table, key) && key.columns().contains(column.name()) && visited.add(table.name())) {
                EntityType known = mapped.get(key.targetTable());
                return known != null
                        ? known.identity().value().javaType()
                        : idType(
                                target(key),
                                target(key).column(key.targetColumns().get(0)).orElseThrow(),
                                visited);
            }
        }
        return column.javaType() == Object.class ? String.class : column.javaType();
    }

    private boolean derivesId(TableInfo table, ForeignKeyInfo key) {
        return key.columns().size() == 1
                && table.primaryKey().containsAll(key.columns())
                && target(key).primaryKey().equals(key.targetColumns())
                && !key.targetTable().equals(table.name())
                && keysOf(table).stream()
                        .filter(other -> other.columns().equals(key.columns()))
                        .findFirst()
                        .orElseThrow()
                        .equals(key);
    }

    private static Column column(ColumnInfo column) {
        return SyntheticAnnotation.of(Column.class, Map.of("name", column.sqlName(), "nullable", column.nullable()));
    }

    private static void addColumn(Blueprint entity, TableInfo table, ColumnInfo column) {
        List<Annotation> mapping = new ArrayList<>(List.of(column(column)));
        boolean json = column.typeName().matches("(?i)jsonb?");
        if (json) {
            mapping.add(annotation(Json.class));
        } else if (BasicTypes.of(column.javaType()) == null) {
            System.getLogger("io.athanor.schema")
                    .log(
                            Level.WARNING,
                            "The column " + table.name() + "." + column.name() + " has the type " + column.typeName()
                                    + ", which no attribute can hold. It is left out of " + entity.name + ".");
            return;
        } else if (column.type() == JDBCType.CLOB || column.type() == JDBCType.BLOB) {
            mapping.add(annotation(Lob.class));
        }
        if (column.identity() || column.defaultValue().isPresent()) {
            mapping.add(SyntheticAnnotation.of(
                    DatabaseDefault.class,
                    Map.of(
                            "value",
                            column.defaultValue().filter(sql -> !sql.isBlank()).orElse("default"))));
        }
        entity.add(JavaStyle.attributeName(column.name()), json ? String.class : column.javaType(), mapping);
    }

    private void addReferences(TableInfo table) {
        Blueprint entity = blueprint(table.name());
        for (ForeignKeyInfo key : keysOf(table)) {
            EntityType known = mapped.get(key.targetTable());
            Blueprint target = known == null ? blueprint(key.targetTable()) : null;
            String targetName = known != null ? known.name() : blueprint(key.targetTable()).name;
            boolean derives = derivesId(table, key);
            boolean readOnly = !derives
                    && (!Collections.disjoint(key.columns(), table.primaryKey())
                            || keysOf(table).stream()
                                    .anyMatch(other -> !other.equals(key)
                                            && !Collections.disjoint(other.columns(), key.columns())));
            List<Annotation> mapping = new ArrayList<>(List.of(joinColumns(table, key, !readOnly)));
            mapping.add(SyntheticAnnotation.of(ManyToOne.class, Map.of("fetch", FetchType.LAZY)));
            if (derives) {
                String part = Objects.requireNonNull(attributes.get(table.name()))
                        .get(key.columns().get(0));
                mapping.add(SyntheticAnnotation.of(MapsId.class, Map.of("value", Objects.requireNonNull(part))));
            }
            if (known != null) {
                entity.uses.add(known.javaType());
            }
            String role = JavaStyle.referenceName(key.columns(), targetName);
            String name = entity.add(
                    entity.members.containsKey(role) ? role + "Entity" : role,
                    known != null ? known.javaType().getName() : Blueprint.PACKAGE + targetName,
                    null,
                    readOnly,
                    mapping);
            if (target != null) {
                boolean several = keysOf(table).stream()
                                .filter(other -> other.targetTable().equals(key.targetTable()))
                                .count()
                        > 1;
                String plural = JavaStyle.plural(JavaStyle.attributeName(entity.name))
                        + (several ? "By" + JavaStyle.className(name) : "");
                target.add(
                        plural,
                        List.class.getName(),
                        entity.className(),
                        false,
                        List.of(
                                SyntheticAnnotation.of(OneToMany.class, Map.of("mappedBy", name)),
                                annotation(OrderBy.class)));
            }
        }
    }

    private JoinColumn[] joinColumns(TableInfo table, ForeignKeyInfo key, boolean writable) {
        ForeignKey existing = SyntheticAnnotation.of(ForeignKey.class, Map.of("value", ConstraintMode.NO_CONSTRAINT));
        JoinColumn[] columns = new JoinColumn[key.columns().size()];
        for (int i = 0; i < columns.length; i++) {
            ColumnInfo column = table.column(key.columns().get(i)).orElseThrow();
            columns[i] = SyntheticAnnotation.of(
                    JoinColumn.class,
                    Map.of(
                            "name",
                            column.sqlName(),
                            "referencedColumnName",
                            target(key)
                                    .column(key.targetColumns().get(i))
                                    .orElseThrow()
                                    .sqlName(),
                            "nullable",
                            column.nullable(),
                            "insertable",
                            writable,
                            "updatable",
                            writable,
                            "foreignKey",
                            existing));
        }
        return columns;
    }

    /** The side of the table's first column writes it. The two are kept in step, so either can be changed. */
    private void addManyToMany(TableInfo link) {
        List<ForeignKeyInfo> keys = keysOf(link);
        Blueprint owner = blueprint(keys.get(0).targetTable());
        Blueprint other = blueprint(keys.get(1).targetTable());
        JoinTable table = SyntheticAnnotation.of(
                JoinTable.class,
                Map.of(
                        "name", link.sqlName(),
                        "joinColumns", joinColumns(link, keys.get(0), true),
                        "inverseJoinColumns", joinColumns(link, keys.get(1), true)));
        String name = owner.add(
                JavaStyle.plural(JavaStyle.referenceName(keys.get(1).columns(), other.name)),
                Set.class.getName(),
                other.className(),
                false,
                List.of(annotation(ManyToMany.class), table));
        other.add(
                JavaStyle.plural(JavaStyle.referenceName(keys.get(0).columns(), owner.name)),
                Set.class.getName(),
                owner.className(),
                false,
                List.of(SyntheticAnnotation.of(ManyToMany.class, Map.of("mappedBy", name)), annotation(TwoWay.class)));
    }
}
