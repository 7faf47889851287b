package io.athanor.internal.access;

import jakarta.persistence.PersistenceException;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Constructor;
import java.lang.reflect.Parameter;
import org.jspecify.annotations.Nullable;

/** Calls one constructor of the user's class, whatever its visibility. */
public final class Instantiator {

    interface Creator {
        Object create(@Nullable Object[] arguments) throws Throwable;
    }

    private static final Object[] NO_ARGUMENTS = {};

    private final Constructor<?> constructor;

    /** Whether this is how the engine makes an enhanced entity that it is about to fill. */
    private final boolean quiet;

    private @Nullable Creator creator;
    private int calls;

    public Instantiator(Constructor<?> constructor) {
        this.constructor = Members.open(constructor);
        this.quiet = constructor.getParameterCount() == 0
                && Enhancement.isMarked(References.entityClass(constructor.getDeclaringClass()));
    }

    public Constructor<?> constructor() {
        return constructor;
    }

    public Object create() {
        return create(NO_ARGUMENTS);
    }

    public Object create(@Nullable Object... arguments) {
        Quiet.enter(quiet);
        try {
            Creator generated = creator;
            return generated != null ? generated.create(arguments) : createReflectively(arguments);
        } catch (Throwable e) {
            Parameter[] parameters = constructor.getParameters();
            for (int i = 0; i < Math.min(parameters.length, arguments.length); i++) {
                if (arguments[i] == null && parameters[i].getType().isPrimitive()) {
                    throw new PersistenceException(
                            "The value for '" + parameters[i] + "' of " + constructor
                                    + " is null. Declare the parameter with the wrapper class.",
                            e);
                }
            }
            throw Members.failure("Calling " + constructor, e);
        } finally {
            Quiet.leave(quiet);
        }
    }

    private Object createReflectively(@Nullable Object[] arguments) throws ReflectiveOperationException {
        if (++calls > HiddenClass.WARM_AFTER) {
            MethodHandle handle =
                    HiddenClass.LOOKUP.unreflectConstructor(constructor).asFixedArity();
            creator = HiddenClass.calling(
                    Creator.class,
                    handle.asType(handle.type().generic()).asSpreader(Object[].class, constructor.getParameterCount()));
        }
        return constructor.newInstance(arguments);
    }
}
