package io.athanor.internal.mapping;

import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.CollectionMapping.Order;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.criteria.Nulls;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Resolves the attribute names that annotations hold, from the element of a collection. */
final class Paths {

    private Paths() {}

    /** Those of the target entity, or of an embedded element. */
    static List<Attribute> attributesOf(@Nullable EntityDraft target, @Nullable Mapping element) {
        if (target != null) {
            return target.allAttributes();
        }
        return element instanceof EmbeddedMapping embedded ? embedded.attributes() : List.of();
    }

    static @Nullable Attribute named(List<Attribute> attributes, String name) {
        for (Attribute attribute : attributes) {
            if (attribute.name().equals(name)) {
                return attribute;
            }
        }
        return null;
    }

    /** The entity that an attribute refers to; null if it is no reference. */
    static @Nullable EntityDraft targetOf(Site site, Mapping mapping) {
        return mapping instanceof ReferenceMapping reference
                ? site.unit().entities.get(reference.javaType())
                : null;
    }

    /** @param user the annotation or member that holds the path, for messages */
    static AttributePath toAttribute(
            Site site, String user, @Nullable EntityDraft target, @Nullable Mapping element, String path) {
        List<Attribute> steps = new ArrayList<>();
        EntityDraft entity = target;
        Mapping mapping = element;
        for (String name : path.split("\\.", -1)) {
            List<Attribute> attributes = attributesOf(entity, mapping);
            Attribute step = named(attributes, name.strip());
            if (step == null && entity != null && entity.site(name.strip()) != null) {
                throw MappingFault.consequence();
            }
            if (step == null) {
                Object subject = entity != null
                        ? entity.type
                        : mapping instanceof ValueMapping value
                                ? value.javaType().getSimpleName()
                                : "a collection";
                throw site.fault(user + " names '" + path + "', but " + subject + " has no persistent attribute '"
                        + name + "'. Correct the name."
                        + Nearest.suggestion(
                                name, attributes.stream().map(Attribute::name).toList()));
            }
            steps.add(step);
            mapping = step.mapping();
            if (mapping instanceof CollectionMapping collection) {
                mapping = elementOf(site, collection);
            }
            entity = mapping == null ? null : targetOf(site, mapping);
        }
        return new AttributePath(List.copyOf(steps));
    }

    /** Null while the collection has not been laid out. */
    private static @Nullable ValueMapping elementOf(Site site, CollectionMapping collection) {
        for (EntityDraft entity : site.unit().entities.values()) {
            CollectionMapping.Layout layout = entity.layouts.get(collection);
            if (layout != null) {
                return layout.element();
            }
        }
        return null;
    }

    static boolean isPlural(Attribute attribute) {
        return attribute.mapping() instanceof CollectionMapping collection
                && collection.shape() != CollectionMapping.Shape.ONE;
    }

    /** The basic attribute or the reference that is stored in just this column; null if there is none. */
    static @Nullable AttributePath toColumn(List<Attribute> attributes, String column) {
        for (Attribute attribute : attributes) {
            if (attribute.mapping() instanceof EmbeddedMapping embedded) {
                AttributePath inner = toColumn(embedded.attributes(), column);
                if (inner != null) {
                    return new AttributePath(Stream.concat(Stream.of(attribute), inner.steps().stream())
                            .toList());
                }
            } else if (attribute.mapping() instanceof ValueMapping value
                    && value.slots().size() == 1
                    && KeyJoin.spells(column, value.slots().get(0).column())) {
                return new AttributePath(List.of(attribute));
            }
        }
        return null;
    }

    static List<Order> orderBy(Site site, ValueMapping element, @Nullable EntityDraft target) {
        OrderBy declared = site.annotations().get(OrderBy.class);
        if (declared == null) {
            return List.of();
        }
        if (site.has(OrderColumn.class)) {
            throw site.fault("it has both @OrderBy and @OrderColumn. Keep one");
        }
        List<Order> orders = new ArrayList<>();
        for (String item : declared.value().split(",", -1)) {
            List<String> words = new ArrayList<>(List.of(item.strip().split("\\s+")));
            Nulls nulls = take(words, "nulls", "first")
                    ? Nulls.FIRST
                    : take(words, "nulls", "last") ? Nulls.LAST : Nulls.NONE;
            boolean descending = !take(words, "asc") && take(words, "desc");
            if (words.size() > 1) {
                throw site.fault("@OrderBy cannot read '" + item.strip()
                        + "'. Write an attribute, then ASC or DESC, with commas between the items");
            }
            orders.add(new Order(
                    orderPath(site, element, target, words.isEmpty() ? "" : words.get(0)), descending, nulls));
        }
        return List.copyOf(orders);
    }

    /** Removes the keywords, if the words end with them. */
    private static boolean take(List<String> words, String... keywords) {
        List<String> tail = words.subList(Math.max(0, words.size() - keywords.length), words.size());
        boolean found = String.join(" ", tail).equalsIgnoreCase(String.join(" ", keywords));
        if (found) {
            tail.clear();
        }
        return found;
    }

    private static AttributePath orderPath(Site site, ValueMapping element, @Nullable EntityDraft target, String name) {
        if (name.isEmpty()
                || (element instanceof BasicMapping basic
                        && (name.equals(site.name())
                                || KeyJoin.spells(name, basic.slot().column())))) {
            return new AttributePath(List.of());
        }
        List<Attribute> attributes = attributesOf(target, element);
        AttributePath byColumn = named(attributes, name) == null ? toColumn(attributes, name) : null;
        AttributePath path = byColumn != null ? byColumn : toAttribute(site, "@OrderBy", target, element, name);
        if (path.steps().stream().anyMatch(step -> step.mapping() instanceof CollectionMapping)) {
            throw site.fault("@OrderBy names '" + name + "', which has no column to sort by. Name a basic attribute");
        }
        return path;
    }
}
