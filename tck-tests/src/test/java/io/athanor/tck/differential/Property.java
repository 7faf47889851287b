package io.athanor.tck.differential;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** An attribute of one of the {@link World}'s classes. */
record Property(Field field) {
    /** Those of a class, inherited or not, by name. */
    static List<Property> of(Class<?> type) {
        return Stream.<Class<?>>iterate(type, each -> each != null, Class::getSuperclass)
                .flatMap(each -> Stream.of(each.getDeclaredFields()))
                .filter(field -> !Modifier.isStatic(field.getModifiers())
                        && !field.getName().contains("$"))
                .map(Property::new)
                .sorted(Comparator.comparing(Property::name))
                .toList();
    }

    /** Those of an entity and of its subclasses. */
    static List<Property> within(Class<?> type) {
        return World.below(type).stream()
                .flatMap(each -> of(each).stream())
                .distinct()
                .toList();
    }

    String name() {
        return field.getName();
    }

    /** Null unless it is basic. */
    Kind kind() {
        return Kind.of(field.getType());
    }

    boolean isReference() {
        return World.Thing.class.isAssignableFrom(field.getType());
    }

    boolean isPlural() {
        return field.getGenericType() instanceof ParameterizedType;
    }

    /** The class of its value, or of each of its values. */
    Class<?> target() {
        Type[] arguments = field.getGenericType() instanceof ParameterizedType generic
                ? generic.getActualTypeArguments()
                : new Type[] {field.getType()};
        return (Class<?>) arguments[arguments.length - 1];
    }

    /** Null if the owner is, or is of a class that has no such attribute. */
    Object get(Object owner) {
        try {
            field.setAccessible(true);
            return field.getDeclaringClass().isInstance(owner) ? field.get(owner) : null;
        } catch (IllegalAccessException e) {
            throw new AssertionError(e);
        }
    }

    void set(Object owner, Object value) {
        try {
            field.set(owner, value);
        } catch (IllegalAccessException e) {
            throw new AssertionError(e);
        }
    }

    /** What a join finds, each with its key or position. */
    List<Map.Entry<Object, Object>> entries(Object owner) {
        Object value = get(owner);
        if (value instanceof Map<?, ?> map) {
            return new ArrayList<>(Map.<Object, Object>copyOf(map).entrySet());
        }
        List<Map.Entry<Object, Object>> entries = new ArrayList<>();
        for (Object element : value instanceof Collection<?> all
                ? all
                : Stream.ofNullable(value).toList()) {
            entries.add(Map.entry(entries.size(), element));
        }
        return entries;
    }

    List<Object> elements(Object owner) {
        return entries(owner).stream().map(Map.Entry::getValue).toList();
    }
}
