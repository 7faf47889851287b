package io.athanor.internal.access;

import jakarta.persistence.Entity;
import jakarta.persistence.MappedSuperclass;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the enhancer leaves in a class, and how the engine finds it. None of it is visible to the application. */
public final class Enhancement {
    /** Starts the name of every added member. */
    public static final String PREFIX = "$athanor$";

    /** A static field that marks an entity, a mapped superclass or an embeddable as enhanced. */
    public static final String MARK = PREFIX + "enhanced";

    /** An instance field of the classes that declare deferred attributes. */
    public static final String DEFERRAL = PREFIX + "deferral";

    /** An instance field of the topmost enhanced class. See {@link AlarmField}. */
    public static final String ALARM = PREFIX + "alarm";

    /** With a field's name, the method that stands for a read of it. */
    public static final String READER = PREFIX + "get$";

    private static final ClassValue<Optional<Property>> DEFERRALS = new ClassValue<>() {
        @Override
        protected Optional<Property> computeValue(Class<?> type) {
            Optional<Property> inherited = type.getSuperclass() == null ? Optional.empty() : get(type.getSuperclass());
            Field own = inherited.isEmpty() ? declared(type, DEFERRAL) : null;
            return own == null ? inherited : Optional.of(Property.ofField(own));
        }
    };

    private Enhancement() {}

    /** Whether the class is enhanced, and so is every entity and mapped superclass above it. */
    public static boolean isEnhanced(Class<?> entityClass) {
        if (!isMarked(entityClass)) {
            return false;
        }
        for (Class<?> type = entityClass.getSuperclass(); type != null; type = type.getSuperclass()) {
            if ((type.isAnnotationPresent(Entity.class) || type.isAnnotationPresent(MappedSuperclass.class))
                    && !isMarked(type)) {
                return false;
            }
        }
        return true;
    }

    static boolean isMarked(Class<?> type) {
        return declared(type, MARK) != null;
    }

    /** Whether a touch of the attribute can be noticed, so that its column may be left unread until then. */
    public static boolean canDefer(Property attribute) {
        Field field = backingField(attribute);
        return field != null && isMarked(field.getDeclaringClass()) && deferralOf(field.getDeclaringClass()) != null;
    }

    /** Whether the attribute can come to hold another object only by a write that rings its owner's alarm. */
    public static boolean announcesWrites(Class<?> owner, Property attribute) {
        Field field = backingField(attribute);
        return field != null
                && !Modifier.isTransient(field.getModifiers())
                && isMarked(field.getDeclaringClass())
                && inherited(field.getDeclaringClass(), ALARM) != null
                && (attribute.member() instanceof Field
                        || Getters.of(owner, List.of(Property.ofField(field)))
                                .contains(attribute.member().getName()));
    }

    /** What {@link #setDeferral} was last given for the entity. */
    @SuppressWarnings("unchecked") // Only setDeferral writes the field.
    public static @Nullable Consumer<String> deferral(Object entity) {
        Property field = deferralOf(entity.getClass());
        return field == null ? null : (Consumer<String>) field.get(entity);
    }

    /**
     * Has an entity with attributes that {@link #canDefer can be deferred} announce each read and write of its fields.
     *
     * @param deferral is given the field's name beforehand. It is serialized with the entity. Null ends the calls
     */
    public static void setDeferral(Object entity, @Nullable Consumer<String> deferral) {
        Objects.requireNonNull(deferralOf(entity.getClass())).set(entity, deferral);
    }

    static @Nullable Property deferralOf(Class<?> type) {
        return DEFERRALS.get(type).orElse(null);
    }

    /** The attribute's field, which under property access is the one of the same name; null if there is none. */
    public static @Nullable Field backingField(Property attribute) {
        return attribute.member() instanceof Field field
                ? field
                : inherited(attribute.member().getDeclaringClass(), attribute.name());
    }

    static @Nullable Field inherited(Class<?> owner, String name) {
        Field own = declared(owner, name);
        return own != null || owner.getSuperclass() == null ? own : inherited(owner.getSuperclass(), name);
    }

    private static @Nullable Field declared(Class<?> type, String name) {
        for (Field field : type.getDeclaredFields()) {
            if (field.getName().equals(name)) {
                return field;
            }
        }
        return null;
    }
}
