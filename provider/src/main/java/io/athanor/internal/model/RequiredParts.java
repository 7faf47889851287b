package io.athanor.internal.model;

import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The attributes inside embedded values that are not optional. Their columns take nulls, since a whole value may be
 * absent, so the database cannot check them. A row that lacked one already may go on lacking it.
 */
public final class RequiredParts {
    /** @param whole the slots of the embedded value that has the attribute */
    private record Part(AttributePath path, List<Slot> slots, List<Slot> whole) {
        boolean isMissingIn(@Nullable Object @Nullable [] row) {
            return row != null && Rows.allNull(row, slots) && !Rows.allNull(row, whole);
        }
    }

    private final List<Part> parts = new ArrayList<>(0);

    private RequiredParts() {}

    public static RequiredParts of(EntityType type) {
        RequiredParts required = new RequiredParts();
        type.attributes().forEach(attribute -> required.add(attribute.mapping(), List.of(attribute)));
        return required;
    }

    public static RequiredParts ofElements(CollectionMapping collection) {
        RequiredParts required = new RequiredParts();
        required.add(collection.layout().element(), List.of());
        return required;
    }

    private void add(Mapping mapping, List<Attribute> way) {
        if (!(mapping instanceof EmbeddedMapping embedded)) {
            return;
        }
        for (Attribute attribute : embedded.attributes()) {
            List<Attribute> steps = new ArrayList<>(way);
            steps.add(attribute);
            if (!attribute.optional()
                    && !attribute.javaType().isPrimitive()
                    && attribute.mapping() instanceof ValueMapping value
                    && value.slots().stream()
                            .anyMatch(slot -> slot.nullable() && slot.insertable() && !slot.databaseDefault())) {
                parts.add(new Part(new AttributePath(steps), value.slots(), embedded.slots()));
            }
            add(attribute.mapping(), steps);
        }
    }

    public boolean anyIsMissingIn(@Nullable Object[] row) {
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i).isMissingIn(row)) {
                return true;
            }
        }
        return false;
    }

    /** Checks the row that is to be written for an entity. A foreign key that a later update fills in is no fault. */
    public void check(Object entity, @Nullable Object @Nullable [] before, @Nullable Object[] after) {
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            if (part.isMissingIn(after)
                    && !part.isMissingIn(before)
                    && part.path().get(entity) == null) {
                throw missing(part);
            }
        }
    }

    /** The same for the rows of a collection. */
    public void checkElements(
            Supplier<Collection<?>> elements, List<@Nullable Object[]> before, List<@Nullable Object[]> after) {
        for (Part part : parts) {
            if (after.stream().filter(part::isMissingIn).count()
                            > before.stream().filter(part::isMissingIn).count()
                    && elements.get().stream()
                            .anyMatch(element -> element != null && part.path().get(element) == null)) {
                throw missing(part);
            }
        }
    }

    private static PersistenceException missing(Part part) {
        return new PersistenceException(
                "Cannot write " + part.path().last()
                        + ": it is null, and its mapping has optional = false. Set it, or set the whole embedded value to null.");
    }
}
