package io.athanor.internal.access;

import java.lang.reflect.Field;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The field in which an enhanced object keeps whoever waits for its next change. */
public final class AlarmField {
    /** Of a class that is not enhanced. */
    static final AlarmField NONE = new AlarmField(null);

    private static final ClassValue<AlarmField> BY_CLASS = new ClassValue<>() {
        @Override
        protected AlarmField computeValue(Class<?> type) {
            Field field = Enhancement.inherited(type, Enhancement.ALARM);
            return new AlarmField(field == null ? null : Property.ofField(field));
        }
    };

    private final @Nullable Property field;

    private AlarmField(@Nullable Property field) {
        this.field = field;
    }

    public static AlarmField of(Class<?> type) {
        return BY_CLASS.get(type);
    }

    public @Nullable Runnable get(Object owner) {
        return field == null ? null : (Runnable) field.get(owner);
    }

    public void set(Object owner, Runnable alarm) {
        Objects.requireNonNull(field).set(owner, alarm);
    }

    /** Tells of a write to one of the owner's fields. */
    public void ring(Object owner) {
        Runnable alarm = get(owner);
        if (alarm != null) {
            alarm.run();
        }
    }
}
