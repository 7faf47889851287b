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
import java.util.function.Consumer;

/** The tables that flushing an entity of some class may write: its own, its collections', and those it cascades to. */
final class Reach {

    private Reach() {}

    static Set<QualifiedName> of(EntityType start, List<ModelFacts.Referrer> referrers) {
        Set<QualifiedName> tables = new HashSet<>();
        Set<EntityType> seen = new HashSet<>(List.of(start));
        ArrayDeque<EntityType> queue = new ArrayDeque<>(seen);
        Consumer<EntityType> visit =
                target -> target.withDescendants().stream().filter(seen::add).forEach(queue::add);
        BiConsumer<Relationship, EntityType> follow = (relationship, target) -> {
            if (relationship.cascades(CascadeType.PERSIST)
                    || relationship.cascades(CascadeType.REMOVE)
                    || relationship.twoWay()) {
                visit.accept(target);
            }
        };
        while (!queue.isEmpty()) {
            EntityType type = queue.remove();
            addTables(type, tables);
            referrers.stream()
                    .filter(referrer -> referrer.mapping().targets().contains(type))
                    .forEach(referrer -> visit.accept(referrer.owner()));
            type.attributes()
                    .forEach(attribute -> Related.forEachMapping(
                            attribute.mapping(), r -> follow.accept(r.relationship(), r.target())));
            for (CollectionMapping collection : type.collections()) {
                CollectionMapping.Layout layout = collection.layout();
                EntityType target = collection.target();
                if (layout.table() != null) {
                    tables.add(layout.table().name());
                } else if (target != null
                        && (CollectionRules.needsContents(collection)
                                || collection.shape() == CollectionMapping.Shape.LARGE)) {
                    target.withDescendants().forEach(element -> addTables(element, tables));
                }
                Related.forEachMapping(
                        layout.element(),
                        r -> follow.accept(target != null ? collection.relationship() : r.relationship(), r.target()));
            }
        }
        return tables;
    }

    private static void addTables(EntityType type, Set<QualifiedName> tables) {
        type.tables().forEach(table -> tables.add(table.name()));
    }
}
