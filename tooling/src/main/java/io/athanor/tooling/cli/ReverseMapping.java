package io.athanor.tooling.cli;

import io.athanor.internal.text.JavaStyle;
import io.athanor.schema.TableInfo;
import io.athanor.schema.TableInfo.ColumnInfo;
import io.athanor.schema.TableInfo.ForeignKeyInfo;
import java.math.BigDecimal;
import java.sql.JDBCType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;

/**
 * Decides how tables become entities. A foreign key becomes a lazy reference with a collection on the other side, and a
 * table that is nothing but two foreign keys becomes a many-to-many relationship.
 */
final class ReverseMapping {
    /** What the classes' sources use, so that no entity may be called the same. */
    private static final String[] USED_NAMES =
            ("Entity Table Id IdClass Key Column Lob GeneratedValue GenerationType FetchType ManyToOne OneToMany"
                            + " ManyToMany JoinColumn JoinTable List ArrayList Set HashSet Serializable Object String Boolean Byte Short Integer Long Float"
                            + " Double BigDecimal BigInteger UUID LocalDate LocalTime LocalDateTime OffsetTime OffsetDateTime Record Class")
                    .split(" ", -1);

    private record Mapped(TableInfo table, EntitySource source) {}

    private final Map<String, Mapped> entities = new LinkedHashMap<>();
    private final Consumer<String> skipped;

    /** @param skipped told of whatever is left out, and why */
    ReverseMapping(List<TableInfo> tables, Consumer<String> skipped) {
        this.skipped = skipped;
        JavaNames names = new JavaNames(USED_NAMES);
        List<TableInfo> links =
                tables.stream().filter(table -> isLink(table, tables)).toList();
        for (TableInfo table : tables) {
            if (table.primaryKey().isEmpty()
                    || table.primaryKey().stream().anyMatch(key -> !isMappable(column(table, key)))) {
                skipped.accept("Skipped " + table.name() + ": it has no primary key that an entity could use.");
            } else if (!links.contains(table)) {
                entities.put(
                        table.name(),
                        new Mapped(
                                table,
                                new EntitySource(
                                        names.claim(JavaStyle.className(table.name()), "Entity"), table.sqlName())));
            }
        }
        entities.values().forEach(this::mapColumns);
        entities.values().forEach(entity -> references(entity.table()).forEach(key -> mapReference(entity, key)));
        links.forEach(this::mapLink);
    }

    List<EntitySource> entities() {
        return entities.values().stream().map(Mapped::source).toList();
    }

    private static boolean isLink(TableInfo table, List<TableInfo> all) {
        List<String> keyed = table.foreignKeys().stream()
                .flatMap(key -> key.columns().stream())
                .toList();
        return table.foreignKeys().size() == 2
                && keyed.size() == table.columns().size()
                && table.primaryKey().size() == keyed.size()
                && keyed.containsAll(table.primaryKey())
                && all.stream()
                        .flatMap(other -> other.foreignKeys().stream())
                        .noneMatch(key -> key.targetTable().equals(table.name()));
    }

    private static boolean isMappable(ColumnInfo column) {
        return column.javaType() != Object.class && column.javaType() != Object[].class;
    }

    private static ColumnInfo column(TableInfo table, String name) {
        return table.column(name).orElseThrow();
    }

    private List<ForeignKeyInfo> references(TableInfo table) {
        return table.foreignKeys().stream()
                .filter(key -> key.targetSchema().equals(table.schema()) && entities.containsKey(key.targetTable()))
                .toList();
    }

    private Mapped target(ForeignKeyInfo key) {
        return Objects.requireNonNull(entities.get(key.targetTable()));
    }

    /** A column is written by one attribute only. Where a key has to share one, the columns stay attributes of their own. */
    private boolean ownsItsColumns(TableInfo table, ForeignKeyInfo key) {
        return Collections.disjoint(key.columns(), table.primaryKey())
                && references(table).stream()
                        .allMatch(other -> other.equals(key) || Collections.disjoint(key.columns(), other.columns()));
    }

    private void mapColumns(Mapped entity) {
        TableInfo table = entity.table();
        for (ColumnInfo column : table.columns()) {
            if (!isMappable(column)) {
                skipped.accept("Skipped " + table.name() + "." + column.name() + ": no basic type is known for "
                        + column.typeName() + ".");
            } else if (references(table).stream()
                    .noneMatch(key -> key.columns().contains(column.name()) && ownsItsColumns(table, key))) {
                entity.source()
                        .add(
                                entity.source().use(column.javaType()),
                                JavaStyle.attributeName(column.name()),
                                "",
                                annotations(table, column));
            }
        }
    }

    private static List<String> annotations(TableInfo table, ColumnInfo column) {
        List<String> annotations = new ArrayList<>();
        boolean key = table.primaryKey().contains(column.name());
        boolean generatedKey = key && column.identity() && table.primaryKey().size() == 1;
        if (key) {
            annotations.add("@Id");
        }
        if (generatedKey) {
            annotations.add("@GeneratedValue(strategy = GenerationType.IDENTITY)");
        }
        // A large object is bound as whatever its column is, which also suits JSON and the database's own enum types.
        boolean large = column.javaType() == String.class
                ? !column.typeName().matches("(?i).*(char|text|enum|set).*") || column.type() == JDBCType.CLOB
                : column.type() == JDBCType.BLOB || column.typeName().equals("oid");
        if (large && !key) {
            annotations.add("@Lob");
        }
        StringJoiner members =
                new StringJoiner(", ", "@Column(", ")").add("name = " + JavaNames.literal(column.sqlName()));
        if (!column.nullable() && !key) {
            members.add("nullable = false");
        }
        if (!large
                && column.size() > 0
                && column.size() != 255
                && (column.javaType() == String.class || column.javaType() == byte[].class)) {
            members.add("length = " + column.size());
        } else if (column.javaType() == BigDecimal.class && column.size() > 0) {
            members.add("precision = " + column.size() + ", scale = " + column.scale());
        }
        if (column.identity() && !key) {
            members.add("insertable = false, updatable = false");
        }
        annotations.add(members.toString());
        return annotations;
    }

    private void mapReference(Mapped entity, ForeignKeyInfo key) {
        TableInfo table = entity.table();
        Mapped target = target(key);
        boolean required =
                key.columns().stream().noneMatch(name -> column(table, name).nullable());
        List<String> annotations = new ArrayList<>(
                List.of("@ManyToOne(fetch = FetchType.LAZY" + (required ? ", optional = false)" : ")")));
        annotations.addAll(
                joinColumns(table, key, ownsItsColumns(table, key) ? "" : ", insertable = false, updatable = false"));
        String targetName = target.source().name();
        String field =
                entity.source().add(targetName, JavaStyle.referenceName(key.columns(), targetName), "", annotations);
        boolean ambiguous = target.equals(entity)
                || references(table).stream()
                                .filter(other -> target(other).equals(target))
                                .count()
                        > 1;
        target.source()
                .add(
                        target.source().use(List.class) + "<" + entity.source().name() + ">",
                        JavaStyle.plural(JavaStyle.attributeName(entity.source().name()))
                                + (ambiguous ? "By" + JavaNames.capitalized(field) : ""),
                        "new " + target.source().use(ArrayList.class) + "<>()",
                        List.of("@OneToMany(mappedBy = " + JavaNames.literal(field) + ")"));
    }

    private List<String> joinColumns(TableInfo table, ForeignKeyInfo key, String more) {
        List<String> annotations = new ArrayList<>();
        for (int i = 0; i < key.columns().size(); i++) {
            annotations.add("@JoinColumn(name = "
                    + JavaNames.literal(column(table, key.columns().get(i)).sqlName()) + ", referencedColumnName = "
                    + JavaNames.literal(
                            column(target(key).table(), key.targetColumns().get(i))
                                    .sqlName()) + more + ")");
        }
        return annotations;
    }

    /** The side that the link table's first column points at owns the relationship. */
    private void mapLink(TableInfo link) {
        List<ForeignKeyInfo> keys = new ArrayList<>(references(link));
        if (keys.size() != 2) {
            skipped.accept("Skipped " + link.name() + ": it links a table that is not mapped.");
            return;
        }
        keys.sort(Comparator.comparing(
                key -> !key.columns().contains(link.columns().get(0).name())));
        EntitySource owner = target(keys.get(0)).source();
        EntitySource other = target(keys.get(1)).source();
        String joinTable = "@JoinTable(\n            name = " + JavaNames.literal(link.sqlName())
                + ",\n            joinColumns = {" + String.join(", ", joinColumns(link, keys.get(0), ""))
                + "},\n            inverseJoinColumns = {" + String.join(", ", joinColumns(link, keys.get(1), ""))
                + "})";
        String field = addSet(owner, other, List.of("@ManyToMany", joinTable));
        addSet(other, owner, List.of("@ManyToMany(mappedBy = " + JavaNames.literal(field) + ")"));
    }

    private static String addSet(EntitySource holder, EntitySource element, List<String> annotations) {
        return holder.add(
                holder.use(Set.class) + "<" + element.name() + ">",
                JavaStyle.plural(JavaStyle.attributeName(element.name())),
                "new " + holder.use(HashSet.class) + "<>()",
                annotations);
    }
}
