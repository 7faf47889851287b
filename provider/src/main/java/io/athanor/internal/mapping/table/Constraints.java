package io.athanor.internal.mapping.table;

import io.athanor.internal.mapping.source.SyntheticAnnotation;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.ddl.TableDefinition;
import io.athanor.internal.sql.ddl.TableDefinition.IndexColumn;
import jakarta.persistence.ForeignKey;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns the keys and links that mappings have asked of a table into its constraints and indexes, each once and named.
 *
 * @param keys with those that the table inherits, and so too the links
 */
record Constraints(
        TableDraft table,
        Naming names,
        List<Identifier> primary,
        List<Constraints.KeyDraft> keys,
        List<Constraints.Link> links) {
    /** @param name empty to derive one */
    record KeyDraft(
            String name, List<IndexColumn> columns, boolean index, boolean unique, String options, String where) {}

    record Link(
            List<Identifier> columns,
            QualifiedName target,
            List<Identifier> targetColumns,
            @Nullable ForeignKey declared) {
        Link unnamed() {
            ForeignKey rest = declared == null
                    ? null
                    : SyntheticAnnotation.of(
                            ForeignKey.class,
                            Map.of(
                                    "foreignKeyDefinition",
                                    declared.foreignKeyDefinition(),
                                    "options",
                                    declared.options()));
            return new Link(columns, target, targetColumns, rest);
        }
    }

    private List<Identifier> columnsOf(KeyDraft key) {
        return key.columns().stream()
                .map(each -> table.column(each.name()).orElseThrow())
                .toList();
    }

    List<TableDefinition.Unique> uniques() {
        // Some databases refuse two constraints on one set of columns.
        Map<Set<Identifier>, TableDefinition.Unique> byColumns = new LinkedHashMap<>();
        for (KeyDraft key : keys) {
            List<Identifier> unique = columnsOf(key);
            if (!key.index() && (!key.name().isEmpty() || !byColumns.containsKey(Set.copyOf(unique)))) {
                Identifier constraint = names.or(
                        key.name(), ConstraintNames.derive("UK", table.name().name(), null, unique));
                byColumns.put(Set.copyOf(unique), new TableDefinition.Unique(constraint, unique, key.options()));
            }
        }
        byColumns.remove(Set.copyOf(primary));
        return List.copyOf(byColumns.values());
    }

    List<TableDefinition.Index> indexes() {
        Map<Identifier, TableDefinition.Index> byName = new LinkedHashMap<>();
        for (KeyDraft key : keys) {
            if (key.index()) {
                Identifier index = names.or(
                        key.name(),
                        ConstraintNames.derive(
                                key.unique() ? "UX" : "IDX", table.name().name(), null, columnsOf(key)));
                List<IndexColumn> ordered = key.columns().stream()
                        .map(each -> new IndexColumn(table.column(each.name()).orElseThrow(), each.descending()))
                        .toList();
                byName.putIfAbsent(index, new TableDefinition.Index(index, ordered, key.unique(), key.options()));
            }
        }
        return List.copyOf(byName.values());
    }

    List<TableDefinition.ForeignKey> foreignKeys() {
        Map<List<Identifier>, Set<QualifiedName>> targets = new HashMap<>();
        links.forEach(link ->
                targets.computeIfAbsent(link.columns(), key -> new HashSet<>()).add(link.target()));
        Map<Identifier, TableDefinition.ForeignKey> distinct = new LinkedHashMap<>();
        for (Link link : links) {
            // Subclasses may use one column for references to different tables, and no constraint fits that.
            boolean shared = Objects.requireNonNull(targets.get(link.columns())).size() > 1
                    && !primary.containsAll(link.columns());
            Identifier derived = ConstraintNames.derive(
                    "FK", table.name().name(), link.target().name(), link.columns());
            ForeignKey declared = link.declared();
            boolean stated = declared != null
                    && !(declared.name() + declared.foreignKeyDefinition() + declared.options()).isEmpty();
            if (!shared && (stated || !distinct.containsKey(derived))) {
                distinct.put(
                        derived,
                        new TableDefinition.ForeignKey(
                                names.or(declared == null ? "" : declared.name(), derived),
                                link.columns(),
                                link.target(),
                                link.targetColumns(),
                                declared == null ? "" : declared.foreignKeyDefinition(),
                                declared == null ? "" : declared.options()));
            }
        }
        return List.copyOf(distinct.values());
    }
}
