package io.athanor.internal.access;

import jakarta.persistence.PersistenceException;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads and writes one attribute of the user's objects, through its field or its getter and setter. */
public final class Property {

    interface Reader {
        @Nullable
        Object read(Object owner) throws Throwable;
    }

    interface Writer {
        void write(Object owner, @Nullable Object value) throws Throwable;
    }

    private final String name;
    private final Member member;
    private final @Nullable Method setter;

    /** Whether the accessors run enhanced code, which must not take the engine for the application. */
    private final boolean quiet;

    // Threads may race on these. At worst the code is generated twice, or a little later.
    private @Nullable Reader reader;
    private @Nullable Writer writer;
    private @Nullable AlarmField alarm;
    private int reads;
    private int writes;

    private Property(String name, Member member, @Nullable Method setter) {
        this.name = name;
        this.member = member;
        this.setter = setter;
        this.quiet = setter != null && Enhancement.isMarked(member.getDeclaringClass());
    }

    /** A field, which may be a record's: those are only read. */
    public static Property ofField(Field field) {
        return new Property(field.getName(), Members.open(field), null);
    }

    /** A getter, and its setter unless it is only read. */
    public static Property ofMethods(String name, Method getter, @Nullable Method setter) {
        return new Property(name, Members.open(getter), setter == null ? null : Members.open(setter));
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
        Quiet.enter(quiet);
        try {
            Reader generated = reader;
            return generated != null ? generated.read(owner) : getReflectively(owner);
        } catch (Throwable e) {
            throw Members.failure("Reading " + this, e);
        } finally {
            Quiet.leave(quiet);
        }
    }

    public void set(Object owner, @Nullable Object value) {
        if (value == null && type().isPrimitive()) {
            throw new PersistenceException("The column of " + this + " is null, which a " + type()
                    + " cannot hold. Declare the attribute with the wrapper class, or give the column a value.");
        }
        alarm().ring(owner);
        Quiet.enter(quiet);
        try {
            Writer generated = writer;
            if (generated != null) {
                generated.write(owner, value);
            } else {
                setReflectively(owner, value);
            }
        } catch (Throwable e) {
            throw Members.failure("Setting " + this, e);
        } finally {
            Quiet.leave(quiet);
        }
    }

    private AlarmField alarm() {
        AlarmField known = alarm;
        if (known == null) {
            known = member.isSynthetic() ? AlarmField.NONE : AlarmField.of(member.getDeclaringClass());
            alarm = known;
        }
        return known;
    }

    private @Nullable Object getReflectively(Object owner) throws ReflectiveOperationException {
        if (++reads > HiddenClass.WARM_AFTER) {
            reader = HiddenClass.calling(Reader.class, getterHandle());
        }
        return member instanceof Field field ? field.get(owner) : ((Method) member).invoke(owner);
    }

    private void setReflectively(Object owner, @Nullable Object value) throws ReflectiveOperationException {
        if (++writes > HiddenClass.WARM_AFTER) {
            writer = HiddenClass.calling(Writer.class, setterHandle());
        }
        if (member instanceof Field field) {
            field.set(owner, value);
        } else {
            Objects.requireNonNull(setter, "no setter").invoke(owner, value);
        }
    }

    MethodHandle getterHandle() throws IllegalAccessException {
        return member instanceof Field field
                ? HiddenClass.LOOKUP.unreflectGetter(field)
                : HiddenClass.LOOKUP.unreflect((Method) member);
    }

    MethodHandle setterHandle() throws IllegalAccessException {
        return member instanceof Field field
                ? HiddenClass.LOOKUP.unreflectSetter(field)
                : HiddenClass.LOOKUP
                        .unreflect(Objects.requireNonNull(setter, "no setter"))
                        .asFixedArity();
    }

    @Override
    public String toString() {
        return member.getDeclaringClass().getSimpleName() + "." + name;
    }
}
