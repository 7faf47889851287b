package io.athanor.internal.access;

import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Reads and writes one attribute of the user's objects, through its field or its getter and setter. */
public final class Property {
    private final String name;
    private final Member member;
    private final @Nullable Method setter;

    private Property(String name, Member member, @Nullable Method setter) {
        this.name = name;
        this.member = member;
        this.setter = setter;
    }

    /** A field, which may be a record's: those are only read. */
    public static Property ofField(Field field) {
        return new Property(field.getName(), field, null);
    }

    /** A getter, and its setter unless it is only read. */
    public static Property ofMethods(String name, Method getter, @Nullable Method setter) {
        return new Property(name, getter, setter);
    }

    public String name() {
        return name;
    }

    /** The field or the getter. */
    public Member member() {
        return member;
    }

    public Class<?> type() {
        return member instanceof Field field ? field.getType() : ((Method) member).getReturnType();
    }

    public @Nullable Object get(Object owner) {
        throw new UnsupportedOperationException("Property.get");
    }

    public void set(Object owner, @Nullable Object value) {
        throw new UnsupportedOperationException("Property.set" + setter);
    }
}
