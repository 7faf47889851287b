package io.athanor.internal.lifecycle;

import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Relationship;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.state.Related;
import jakarta.persistence.CascadeType;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/** The tables that flushing an entity of some class may write: its own, its collections', and those it cascades to. */
public final class Reach {

    private Reach() {}

    public static Set<QualifiedName> of(EntityType start) {
        Set<QualifiedName> tables = new HashSet<>();
        Set<EntityType> seen = new HashSet<>(List.of(start));
        ArrayDeque<EntityType> queue = new ArrayDeque<>(seen);
        BiConsumer<Relationship, EntityType> follow = (relationship, target) -> {
            if (relationship.cascades(CascadeType.PERSIST) || relationship.cascades(CascadeType.REMOVE)) {
                target.withDescendants().stream().filter(seen::add).forEach(queue::add);
            }
        };
        while (!queue.isEmpty()) {
            EntityType type = queue.remove();
            addTables(type, tables);
            type.attributes().forEach(attribute -> Related.forEachMapping(attribute.mapping(), r -> follow.accept(r.relationship(), r.target())));
            for (CollectionMapping collection : type.collections()) {
                CollectionMapping.Layout layout = collection.layout();
                EntityType target = collection.target();
                if (layout.table() != null) {
                    tables.add(layout.table().name());
                } else if (target != null && (layout.owning() || layout.index() != null)) {
                    target.withDescendants().forEach(element -> addTables(element, tables));
                }
                Related.forEachMapping(layout.element(), r -> follow.accept(target != null ? collection.relationship() : r.relationship(), r.target()));
            }
        }
        return tables;
    }

    private static void addTables(EntityType type, Set<QualifiedName> tables) {
        type.tables().forEach(table -> tables.add(table.name()));
    }
}
