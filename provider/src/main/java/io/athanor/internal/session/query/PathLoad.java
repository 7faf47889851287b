package io.athanor.internal.session.query;

import io.athanor.Loading;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributeOwner;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.Model;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.query.jpql.Piece;
import io.athanor.internal.query.resolve.Implementors;
import io.athanor.internal.query.select.Clause;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.text.Nearest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to load one relationship.
 *
 * @param item the position of the select item that the path starts from
 * @param hops each from an entity, through any embedded values, to a relationship or an element collection
 * @param matching null to load all of it
 */
record PathLoad(int item, List<AttributePath> hops, Loading loading, Clause.@Nullable Text matching) {

    /**
     * One for each class that has the path: subclasses may each declare an attribute of the name.
     *
     * @throws IllegalArgumentException if no selected entity has it
     */
    static List<PathLoad> of(
            String path, Loading loading, Clause.@Nullable Text matching, List<Expression> items, Model model) {
        List<String> names = Piece.path(path);
        List<PathLoad> loads = new ArrayList<>();
        Search search = new Search(names);
        for (int item = 0; item < items.size() && loads.isEmpty(); item++) {
            for (EntityType entity : Implementors.of(items.get(item).type().javaType(), model)) {
                for (List<AttributePath> hops : search.from(entity, 0)) {
                    loads.add(new PathLoad(item, hops, loading, matching));
                }
            }
        }
        if (loads.isEmpty()) {
            throw new IllegalArgumentException(
                    "'" + path + "' is not a path to a relationship from an entity that the query selects."
                            + Nearest.suggestion(names.get(search.deepest), search.offered));
        }
        if (matching != null && !loads.stream().allMatch(load -> load.collection() != null)) {
            throw new IllegalArgumentException("'" + path + "' is no collection, so it cannot be loaded in part.");
        }
        return loads;
    }

    Mapping mapping() {
        return hops.get(hops.size() - 1).last().mapping();
    }

    @Nullable
    CollectionMapping collection() {
        return mapping() instanceof CollectionMapping collection && collection.shape() != CollectionMapping.Shape.ONE
                ? collection
                : null;
    }

    /** Whether the other's path is this one's, or leads on from it. */
    boolean leadsTo(PathLoad other) {
        return item == other.item
                && hops.size() <= other.hops.size()
                && hops.equals(other.hops.subList(0, hops.size()));
    }

    /** What a hop leads to; null if nothing can follow it. */
    static @Nullable AttributeOwner target(Mapping mapping) {
        Mapping value = mapping instanceof CollectionMapping collection
                ? collection.layout().element()
                : mapping;
        return value instanceof ReferenceMapping reference
                ? reference.target()
                : value instanceof EmbeddedMapping embedded ? embedded : null;
    }

    private static final class Search {
        private final List<String> names;
        private final Set<String> offered = new HashSet<>();
        private int deepest;

        Search(List<String> names) {
            this.names = names;
        }

        List<List<AttributePath>> from(AttributeOwner owner, int position) {
            List<List<AttributePath>> found = new ArrayList<>();
            for (Attribute attribute : candidates(owner, position)) {
                boolean embedded = attribute.mapping() instanceof EmbeddedMapping;
                AttributeOwner target = target(attribute.mapping());
                if (position == names.size() - 1) {
                    if (!embedded) {
                        found.add(List.of(new AttributePath(List.of(attribute))));
                    }
                } else if (target != null) {
                    from(target, position + 1).forEach(rest -> found.add(prefixed(attribute, embedded, rest)));
                }
            }
            return found;
        }

        private static List<AttributePath> prefixed(Attribute attribute, boolean embedded, List<AttributePath> rest) {
            List<Attribute> steps = new ArrayList<>(List.of(attribute));
            List<AttributePath> hops = new ArrayList<>(rest);
            if (embedded) {
                steps.addAll(hops.remove(0).steps());
            }
            hops.add(0, new AttributePath(steps));
            return hops;
        }

        private Set<Attribute> candidates(AttributeOwner owner, int position) {
            if (position > deepest) {
                deepest = position;
                offered.clear();
            }
            Set<Attribute> candidates = new LinkedHashSet<>();
            for (AttributeOwner each : owner instanceof EntityType entity ? entity.withDescendants() : List.of(owner)) {
                for (Attribute attribute : each.attributes()) {
                    if (!(attribute.mapping() instanceof BasicMapping)) {
                        offered.add(attribute.name());
                        if (attribute.name().equals(names.get(position))) {
                            candidates.add(attribute);
                        }
                    }
                }
            }
            return candidates;
        }
    }
}
