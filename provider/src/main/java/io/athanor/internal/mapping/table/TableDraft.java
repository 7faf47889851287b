package io.athanor.internal.mapping.table;

import io.athanor.internal.mapping.source.Faults;
import io.athanor.internal.mapping.table.Constraints.KeyDraft;
import io.athanor.internal.mapping.table.Constraints.Link;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import io.athanor.internal.sql.ddl.TableDefinition;
import io.athanor.internal.sql.ddl.TableDefinition.IndexColumn;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.CheckConstraint;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.Index;
import jakarta.persistence.UniqueConstraint;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table while the mappings that use it add their columns and constraints. */
public final class TableDraft {

    private final QualifiedName name;
    private final Naming names;
    private final Map<Identifier, ColumnDefinition> columns = new LinkedHashMap<>();
    private final Set<Identifier> borrowed = new HashSet<>();
    private final List<KeyDraft> keys = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final List<CheckConstraint> checks = new ArrayList<>();
    private final List<List<Object>> initialRows = new ArrayList<>();
    private List<Identifier> primaryKey = List.of();
    private @Nullable Identifier identity;
    private @Nullable TableDraft template;
    private String comment = "";
    private String options = "";

    public TableDraft(QualifiedName name, Naming names) {
        this.name = name;
        this.names = names;
    }

    public QualifiedName name() {
        return name;
    }

    public boolean has(Identifier column) {
        return columns.containsKey(column) || (template != null && template.has(column));
    }

    /**
     * Adds a column, or reconciles it with the one of that name.
     *
     * @param borrows whether the mapping only makes use of a column that another may define
     */
    public void add(ColumnDefinition column, boolean borrows) {
        ColumnDefinition known = columns.get(column.name());
        if (known == null) {
            columns.put(column.name(), column);
            if (borrows) {
                borrowed.add(column.name());
            }
            return;
        }
        boolean replaces = !borrows && borrowed.remove(column.name());
        columns.put(
                column.name(),
                borrows || replaces
                        ? nullable(replaces ? column : known, known.nullable() && column.nullable())
                        : SharedColumn.of(known, column));
    }

    public static ColumnDefinition nullable(ColumnDefinition column, boolean nullable) {
        return copy(column, nullable, column.identity());
    }

    private static ColumnDefinition copy(ColumnDefinition c, boolean nullable, boolean identity) {
        return new ColumnDefinition(
                c.name(),
                c.type(),
                c.length(),
                c.precision(),
                c.scale(),
                nullable,
                identity,
                c.definition(),
                c.allowedValues(),
                c.comment(),
                c.options());
    }

    /** The first to give one decides, where several mappings share the table. */
    public void primaryKey(List<Identifier> key) {
        primaryKey = primaryKey.isEmpty() ? List.copyOf(key) : primaryKey;
    }

    public void identity(Identifier column) {
        identity = column;
    }

    /** Gives this table all the columns of another, with their constraints: a table per class. */
    public void inherit(TableDraft above) {
        template = above;
    }

    public void unique(List<Identifier> key) {
        keys.add(new KeyDraft("", ascending(key), false, true, "", ""));
    }

    public void index(List<Identifier> key) {
        keys.add(new KeyDraft("", ascending(key), true, false, "", ""));
    }

    public void foreignKey(
            List<Identifier> key, QualifiedName target, List<Identifier> targetKey, @Nullable ForeignKey declared) {
        links.add(new Link(key, target, targetKey, declared));
    }

    /** The columns of all foreign keys to a table. */
    public List<Identifier> columnsLinkedTo(QualifiedName target) {
        List<Identifier> linked = new ArrayList<>();
        for (Link link : links) {
            if (link.target().equals(target)) {
                linked.addAll(link.columns());
            }
        }
        return linked;
    }

    public void checks(List<CheckConstraint> declared) {
        checks.addAll(declared);
    }

    public void initialRow(List<Object> row) {
        if (initialRows.stream().noneMatch(known -> known.get(0).equals(row.get(0)))) {
            initialRows.add(row);
        }
    }

    /** Takes what a table annotation says beside the name. */
    public void declare(String where, UniqueConstraint[] uniques, Index[] indexes, String options) {
        for (UniqueConstraint unique : uniques) {
            List<Identifier> key =
                    Stream.of(unique.columnNames()).map(names::of).toList();
            keys.add(new KeyDraft(unique.name(), ascending(key), false, true, unique.options(), where));
        }
        for (Index index : indexes) {
            List<IndexColumn> key = Stream.of(index.columnList().split(","))
                    .map(this::indexColumn)
                    .toList();
            keys.add(new KeyDraft(index.name(), key, true, index.unique(), index.options(), where));
        }
        this.options = options.isEmpty() ? this.options : options;
    }

    public void annotate(CheckConstraint[] declared, String comment) {
        checks(List.of(declared));
        this.comment = comment.isEmpty() ? this.comment : comment;
    }

    private IndexColumn indexColumn(String item) {
        String text = item.strip();
        return new IndexColumn(names.of(text.replaceFirst("(?i)\\s+(asc|desc)$", "")), text.matches("(?is).*\\sdesc"));
    }

    private static List<IndexColumn> ascending(List<Identifier> key) {
        List<IndexColumn> ordered = new ArrayList<>();
        for (Identifier column : key) {
            ordered.add(new IndexColumn(column, false));
        }
        return ordered;
    }

    private Map<Identifier, ColumnDefinition> allColumns() {
        Map<Identifier, ColumnDefinition> all = template == null ? new LinkedHashMap<>() : template.allColumns();
        columns.forEach(all::putIfAbsent);
        return all;
    }

    /** The column that a constraint means, which may spell it with other quotes. */
    Optional<Identifier> column(Identifier spelled) {
        return has(spelled)
                ? Optional.of(spelled)
                : allColumns().keySet().stream()
                        .filter(known -> known.text().equalsIgnoreCase(spelled.text()))
                        .findFirst();
    }

    void check(Faults faults) {
        for (KeyDraft key : keys) {
            String what = key.index() ? "an index" : "a unique constraint";
            if (key.columns().isEmpty()) {
                faults.add(key.where(), what + " of the table " + name + " has no columns. Name them, or remove it");
            }
            for (IndexColumn column : key.columns()) {
                if (column(column.name()).isEmpty()) {
                    List<String> known =
                            allColumns().keySet().stream().map(Identifier::text).toList();
                    faults.add(
                            key.where(),
                            what + " names the column '" + column.name() + "', which the table " + name
                                    + " does not have. Its columns are " + known + "."
                                    + Nearest.suggestion(column.name().text(), known));
                }
            }
        }
    }

    TableDefinition define() {
        List<KeyDraft> allKeys = new ArrayList<>(keys);
        List<Link> allLinks = new ArrayList<>(links);
        List<TableDefinition.Check> allChecks = new ArrayList<>();
        List<Identifier> key = primaryKey;
        for (TableDraft source = this; source != null; source = source.template) {
            for (CheckConstraint check : source.checks) {
                Identifier derived = ConstraintNames.derive(
                        "CK", name.name(), null, List.of(new Identifier(check.constraint(), false)));
                Identifier checkName = source == this ? names.or(check.name(), derived) : derived;
                allChecks.add(new TableDefinition.Check(checkName, check.constraint(), check.options()));
            }
            if (source != this) {
                // A name belongs to one table, so the copies get derived ones.
                source.keys.forEach(
                        k -> allKeys.add(new KeyDraft("", k.columns(), k.index(), k.unique(), k.options(), k.where())));
                source.links.forEach(link -> allLinks.add(link.unnamed()));
                key = source.primaryKey;
            }
        }
        List<ColumnDefinition> defined = new ArrayList<>();
        for (ColumnDefinition c : allColumns().values()) {
            defined.add(
                    copy(c, c.nullable() && !key.contains(c.name()), c.name().equals(identity)));
        }
        Constraints constraints = new Constraints(this, names, key, allKeys, allLinks);
        return new TableDefinition(
                name,
                defined,
                key,
                constraints.uniques(),
                constraints.foreignKeys(),
                constraints.indexes(),
                allChecks.stream().distinct().toList(),
                initialRows,
                comment,
                options);
    }
}
