package io.athanor.internal.mapping;

import io.athanor.annotations.DiscriminatorValues;
import io.athanor.internal.mapping.source.Annotations;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.mapping.table.ColumnSpec;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.Discriminator;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorType;
import jakarta.persistence.DiscriminatorValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Maps one level of the rule that picks a row's class. */
final class Discriminators {
    private final EntityDraft owner;
    private final @Nullable DiscriminatorColumn column;
    private final io.athanor.annotations.@Nullable Discriminator custom;
    private final Map<Object, EntityType> classes = new LinkedHashMap<>();
    private @Nullable EntityType otherwise;

    private Discriminators(EntityDraft owner) {
        this.owner = owner;
        this.column = owner.description.annotations().get(DiscriminatorColumn.class);
        this.custom = owner.description.annotations().get(io.athanor.annotations.Discriminator.class);
    }

    /** Adds the level that starts at the entity, if one does. */
    static void map(EntityDraft entity) {
        boolean extended = entity.description.annotations().has(io.athanor.annotations.Discriminator.class);
        if (!entity.hasTablePerClass() && (declaresLevel(entity) || (entity.parent == null && sharesRows(entity)))) {
            entity.discriminator = new Discriminators(entity).level();
        } else if (extended) {
            throw entity.fault("with a table per class, the table tells the class. Remove @Discriminator");
        }
        if (entity.description.annotations().has(DiscriminatorValues.class)
                && entity.ancestry().stream().allMatch(each -> each.discriminator == null)) {
            throw entity.fault(
                    "it has @DiscriminatorValues, but its hierarchy has no discriminator. Add @DiscriminatorColumn to "
                            + entity.root().type);
        }
    }

    /** A subclass that merely repeats the column of a class above it starts no level. */
    private static boolean declaresLevel(EntityDraft entity) {
        Annotations annotations = entity.description.annotations();
        DiscriminatorColumn column = annotations.get(DiscriminatorColumn.class);
        if (column == null || entity.parent == null) {
            return column != null || annotations.has(io.athanor.annotations.Discriminator.class);
        }
        boolean repeats = column.name().equals("DTYPE");
        for (EntityDraft above : entity.parent.ancestry()) {
            DiscriminatorColumn theirs = above.description.annotations().get(DiscriminatorColumn.class);
            repeats |= theirs != null && theirs.name().equalsIgnoreCase(column.name());
        }
        return !repeats || annotations.has(io.athanor.annotations.Discriminator.class);
    }

    /** Whether some class below has no table of its own to tell it by, and no level nearer to it. */
    private static boolean sharesRows(EntityDraft entity) {
        for (EntityDraft child : entity.children) {
            if (child.table == entity.table || (!declaresLevel(child) && sharesRows(child))) {
                return true;
            }
        }
        return false;
    }

    private Discriminator level() {
        String formula = custom == null || custom.formula().isBlank()
                ? null
                : custom.formula().strip();
        Function<@Nullable Object, @Nullable Class<?>> resolver = resolver();
        if (custom != null && formula == null && resolver == null) {
            throw owner.fault("@Discriminator says nothing. Give it a formula or a resolver");
        }
        Identifier name = owner.unit.names.or(column == null ? "" : column.name(), "DTYPE");
        Slot slot = formula == null ? attributeSlot(name) : null;
        BasicType type = BasicMapper.type(
                switch (column == null ? DiscriminatorType.STRING : column.discriminatorType()) {
                    case STRING -> String.class;
                    case CHAR -> Character.class;
                    case INTEGER -> Integer.class;
                });
        SqlType stored = slot == null ? type.sqlType() : slot.type();
        Map<EntityDraft, Object> written = new LinkedHashMap<>();
        collect(owner, stored, resolver != null, written);
        if (slot == null) {
            int longest = classes.keySet().stream()
                    .mapToInt(value -> value.toString().length())
                    .max()
                    .orElse(0);
            ColumnSpec spec = ColumnSpec.of(column, longest);
            boolean enumerated = resolver == null && otherwise == null;
            ColumnDefinition definition =
                    spec.define(name, type, enumerated ? List.copyOf(classes.keySet()) : List.of());
            Slot.Traits traits = new Slot.Traits(formula, null, false, null);
            slot = Place.in(owner)
                    .add(
                            formula == null ? spec : spec.readOnly(),
                            definition,
                            stored,
                            traits,
                            enumerated && formula == null,
                            "the discriminator of " + owner.description);
        }
        if (formula == null) {
            for (Map.Entry<EntityDraft, Object> each : written.entrySet()) {
                each.getKey().discriminatorValues.put(slot, each.getValue());
            }
        }
        return new Discriminator(owner.type, slot, Collections.unmodifiableMap(classes), otherwise, resolver);
    }

    @SuppressWarnings("unchecked") // It is documented to take the value and give a class.
    private @Nullable Function<@Nullable Object, @Nullable Class<?>> resolver() {
        return custom == null || custom.resolver() == Function.class
                ? null
                : (Function<@Nullable Object, @Nullable Class<?>>)
                        Constructors.withoutArguments(custom.resolver()).create();
    }

    /** The slot of an attribute that writes the column. */
    private @Nullable Slot attributeSlot(Identifier name) {
        for (Attribute attribute : owner.allAttributes()) {
            if (attribute.mapping() instanceof BasicMapping basic
                    && basic.slot().insertable()
                    && basic.slot().column().equals(name)) {
                return basic.slot();
            }
        }
        return null;
    }

    private void collect(EntityDraft entity, SqlType stored, boolean hasResolver, Map<EntityDraft, Object> written) {
        boolean inner = entity != owner && declaresLevel(entity);
        if (inner || !entity.isAbstract()) {
            try {
                List<Object> values = values(entity, stored, hasResolver);
                claim(entity, values);
                if (!values.isEmpty()) {
                    (inner ? entity.withDescendants() : List.of(entity))
                            .forEach(each -> written.put(each, values.get(0)));
                }
            } catch (MappingFault fault) {
                owner.unit.faults.add(fault);
            }
        }
        for (EntityDraft child : inner ? List.<EntityDraft>of() : entity.children) {
            collect(child, stored, hasResolver, written);
        }
    }

    private void claim(EntityDraft entity, List<Object> values) {
        for (Object value : values) {
            EntityType rival = classes.putIfAbsent(value, entity.type);
            if (rival != null) {
                throw entity.fault("its discriminator value '" + value + "' is also that of " + rival
                        + ". Give each a value of its own");
            }
        }
        DiscriminatorValues several = entity.description.annotations().get(DiscriminatorValues.class);
        if (several != null && several.otherwise()) {
            if (otherwise != null) {
                throw entity.fault("it takes every unknown discriminator value, and so does " + otherwise
                        + ". Keep one 'otherwise'");
            }
            otherwise = entity.type;
        }
    }

    /** @param optional whether the class may go without, where it can have no default */
    private static List<Object> values(EntityDraft entity, SqlType stored, boolean optional) {
        Annotations annotations = entity.description.annotations();
        Set<String> texts = new LinkedHashSet<>();
        annotations.all(DiscriminatorValue.class).forEach(one -> texts.add(one.value()));
        annotations.all(DiscriminatorValues.class).forEach(several -> texts.addAll(List.of(several.value())));
        boolean character = stored == SqlType.Scalar.CHAR;
        if (texts.isEmpty() && !character && stored.storedClass() == String.class) {
            return List.of(entity.type.name());
        }
        if (texts.isEmpty() && stored == SqlType.Scalar.INTEGER) {
            return List.of(entity.type.javaType().getName().hashCode());
        }
        List<Object> values = new ArrayList<>();
        for (String text : texts) {
            Object value = character && text.length() != 1 ? null : Partitions.parse(stored.storedClass(), text);
            if (value == null) {
                throw entity.fault("its discriminator value '" + text + "' does not fit a column of the type " + stored
                        + ". Correct it");
            }
            values.add(value);
        }
        if (values.isEmpty() && !optional) {
            throw entity.fault(
                    "a discriminator of the type " + stored + " has no default value. Add @DiscriminatorValue");
        }
        return values;
    }
}
