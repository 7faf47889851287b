package io.athanor.internal.access;

import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The generated subclass of one entity class. Every factory that maps the entity shares it. */
final class ReferenceClass {

    private static final ClassValue<ReferenceClass> BY_ENTITY = new ClassValue<>() {
        @Override
        protected ReferenceClass computeValue(Class<?> entityClass) {
            try {
                return new ReferenceClass(entityClass);
            } catch (IllegalAccessException e) {
                throw Members.closed(entityClass);
            } catch (ReflectiveOperationException e) {
                throw Members.failure("Generating the lazy reference of " + entityClass.getName(), e);
            }
        }
    };

    private final Instantiator plain;
    private final Instantiator lazy;
    private final Property hook;

    private ReferenceClass(Class<?> entityClass) throws ReflectiveOperationException {
        Class<?> generated = define(entityClass);
        this.plain = new Instantiator(entityClass.getDeclaredConstructor());
        this.lazy = new Instantiator(generated.getDeclaredConstructor());
        this.hook = Property.ofField(generated.getDeclaredField(ReferenceGenerator.HOOK));
        UnaryOperator<Object> replacer = this::serialForm;
        Members.open(generated.getDeclaredField(ReferenceGenerator.REPLACER)).set(null, replacer);
    }

    static ReferenceClass of(Class<?> entityClass) {
        return BY_ENTITY.get(entityClass);
    }

    private static synchronized Class<?> define(Class<?> entityClass) throws IllegalAccessException {
        ReferenceClass.class.getModule().addReads(entityClass.getModule());
        MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(entityClass, HiddenClass.LOOKUP);
        try {
            Class<?> existing = lookup.findClass(entityClass.getName() + ReferenceGenerator.SUFFIX);
            // A parent loader may have a subclass of its own copy of the entity.
            return existing.getSuperclass() == entityClass
                    ? existing
                    : lookup.defineClass(ReferenceGenerator.generate(entityClass));
        } catch (ClassNotFoundException | IllegalAccessException notDefinedYet) {
            return lookup.defineClass(ReferenceGenerator.generate(entityClass));
        }
    }

    Object instantiate() {
        return lazy.create();
    }

    @Nullable
    ReferenceHook hook(Object reference) {
        return (ReferenceHook) hook.get(reference);
    }

    void setHook(Object reference, @Nullable ReferenceHook value) {
        hook.set(reference, value);
    }

    /** The generated class may not exist where the bytes are read, so a plain copy is written in its place. */
    private Object serialForm(Object reference) {
        Object copy = copyFields(reference, plain.create());
        ReferenceHook pending = hook(reference);
        return pending == null ? copy : new Unloaded(copy, pending.detached());
    }

    private static Object copyFields(Object from, Object to) {
        for (Class<?> type = References.entityClass(from.getClass()); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    Property property = Property.ofField(field);
                    property.set(to, property.get(from));
                }
            }
        }
        return to;
    }

    private record Unloaded(Object copy, DetachedHook hook) implements Serializable {
        private Object readResolve() {
            ReferenceClass type = of(copy.getClass());
            Object reference = copyFields(copy, type.instantiate());
            type.setHook(reference, hook);
            return reference;
        }
    }
}
