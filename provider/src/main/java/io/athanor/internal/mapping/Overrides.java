package io.athanor.internal.mapping;

import io.athanor.internal.mapping.source.Annotations;
import io.athanor.internal.mapping.source.Faults;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.AssociationOverride;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Convert;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The attribute overrides, association overrides and converts that bear on a place, the outermost first. */
final class Overrides {
    static final Overrides NONE = new Overrides(List.of());

    /** One annotation, and whether an attribute has answered to it. */
    static final class Declared {
        private final Annotation annotation;
        private final String name;
        private final String where;
        private final Set<String> candidates = new HashSet<>();
        private boolean used;

        private Declared(Annotation annotation, String name, String where) {
            this.annotation = annotation;
            this.name = name;
            this.where = where;
        }

        void check(Faults faults) {
            if (!used) {
                candidates.remove(name);
                String kind = annotation instanceof AssociationOverride ? "relationship" : "basic attribute";
                faults.add(
                        where,
                        "@" + annotation.annotationType().getSimpleName() + " names '" + name + "', which is no "
                                + kind
                                + " of an embeddable or a mapped superclass here. Correct the name, or remove it."
                                + Nearest.suggestion(name, candidates));
            }
        }
    }

    /** @param rest what is left of the name from here on */
    private record Item(String rest, Declared declared) {}

    private final List<Item> items;

    private Overrides(List<Item> items) {
        this.items = items;
    }

    /** These, and after them those among some annotations. */
    Overrides then(Annotations annotations, String where, UnitDraft unit) {
        List<Item> all = new ArrayList<>(items);
        for (Annotation annotation : annotations.all()) {
            String name = nameOf(annotation);
            if (name != null) {
                Declared declared = new Declared(annotation, name, where);
                unit.overrides.add(declared);
                all.add(new Item(name, declared));
            }
        }
        return all.isEmpty() ? NONE : new Overrides(all);
    }

    private static @Nullable String nameOf(Annotation annotation) {
        if (annotation instanceof AttributeOverride override) {
            return override.name().strip();
        }
        if (annotation instanceof AssociationOverride override) {
            return override.name().strip();
        }
        return annotation instanceof Convert convert ? convert.attributeName().strip() : null;
    }

    Overrides then(Overrides others) {
        List<Item> all = new ArrayList<>(items);
        all.addAll(others.items);
        return new Overrides(all);
    }

    /** Those for one attribute and for what is in it. */
    Overrides under(String attribute) {
        List<Item> inner = new ArrayList<>(0);
        for (Item item : items) {
            String name = item.declared().name;
            item.declared()
                    .candidates
                    .add(name.substring(0, name.length() - item.rest().length()) + attribute);
            if (leadsTo(item, attribute)) {
                inner.add(new Item(
                        item.rest().substring(Math.min(item.rest().length(), attribute.length() + 1)),
                        item.declared()));
            }
        }
        return inner.isEmpty() ? NONE : new Overrides(inner);
    }

    Overrides except(String attribute) {
        return items.isEmpty()
                ? this
                : new Overrides(
                        items.stream().filter(item -> !leadsTo(item, attribute)).toList());
    }

    private static boolean leadsTo(Item item, String attribute) {
        return item.rest().equals(attribute) || item.rest().startsWith(attribute + ".");
    }

    /** The one of a kind that holds for this very place. */
    <A extends Annotation> @Nullable A here(Class<A> kind) {
        A first = null;
        for (Item item : items) {
            if (item.rest().isEmpty() && kind.isInstance(item.declared().annotation)) {
                item.declared().used = true;
                first = first == null ? kind.cast(item.declared().annotation) : first;
            }
        }
        return first;
    }

    /** Accepts them all, where something else decides the columns. */
    void dismiss() {
        for (Item item : items) {
            item.declared().used = true;
        }
    }
}
