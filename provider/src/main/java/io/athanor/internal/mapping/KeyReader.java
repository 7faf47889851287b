package io.athanor.internal.mapping;

import io.athanor.internal.access.Instantiator;
import io.athanor.internal.access.Property;
import io.athanor.internal.access.References;
import java.io.InvalidObjectException;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a map's key from an element. It is serializable, because a map takes it along when it is detached. */
sealed interface KeyReader extends Function<Object, @Nullable Object>, Serializable {

    /** One field or getter, which is found again by its name after serialization. */
    final class Step implements Serializable {
        private static final long serialVersionUID = 1;

        private final transient Property property;
        private final boolean isId;

        /** @param isId whether a lazy reference has the value before it is loaded */
        Step(Property property, boolean isId) {
            this.property = property;
            this.isId = isId;
        }

        @Nullable
        Object read(Object owner) {
            if (!isId) {
                References.load(owner);
            }
            return property.get(owner);
        }

        private Object writeReplace() {
            Member member = property.member();
            return new StoredStep(member.getDeclaringClass(), member.getName(), member instanceof Field, isId);
        }
    }

    /** The serialized form of a {@link Step}. */
    record StoredStep(Class<?> owner, String member, boolean isField, boolean isId) implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            try {
                return new Step(
                        isField
                                ? Property.ofField(owner.getDeclaredField(member))
                                : Property.ofMethods(member, owner.getDeclaredMethod(member), null),
                        isId);
            } catch (NoSuchFieldException | NoSuchMethodException e) {
                throw new InvalidObjectException(owner.getName() + " no longer has " + member + ", the key of a map");
            }
        }
    }

    /** Follows fields and getters; null if any of them is. */
    record OfPath(List<Step> steps) implements KeyReader {
        @Override
        public @Nullable Object apply(Object element) {
            Object value = element;
            for (int i = 0; i < steps.size() && value != null; i++) {
                value = steps.get(i).read(value);
            }
            return value;
        }
    }

    /** Calls the user's function, which need not be serializable itself. */
    final class OfFunction implements KeyReader {
        private static final long serialVersionUID = 1;

        private final Class<?> type;
        private final transient Function<Object, @Nullable Object> function;

        @SuppressWarnings("unchecked") // Its argument type has been checked against the element's.
        OfFunction(Class<?> type) {
            this.type = type;
            this.function = (Function<Object, @Nullable Object>)
                    Constructors.withoutArguments(type).create();
        }

        @Override
        public @Nullable Object apply(Object element) {
            References.load(element);
            return function.apply(element);
        }

        private Object readResolve() {
            return new OfFunction(type);
        }
    }

    /** Makes a record of several values; null if any of them is. */
    final class OfRecord implements KeyReader {
        private static final long serialVersionUID = 1;

        private final Class<?> type;
        private final KeyReader[] parts;
        private final transient Instantiator constructor;

        OfRecord(Class<?> type, KeyReader[] parts) {
            this.type = type;
            this.parts = parts;
            this.constructor = Constructors.canonical(type);
        }

        @Override
        public @Nullable Object apply(Object element) {
            @Nullable Object[] values = new Object[parts.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = parts[i].apply(element);
                if (values[i] == null) {
                    return null;
                }
            }
            return constructor.create(values);
        }

        private Object readResolve() {
            return new OfRecord(type, parts);
        }
    }
}
