package io.athanor.cdi.internal;

import jakarta.enterprise.inject.spi.DefinitionException;
import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Makes an instance of an annotation that {@code persistence.xml} gives only the name of. */
final class Annotations {

    private Annotations() {}

    static Annotation withDefaults(Class<? extends Annotation> type) {
        List<Method> members = Arrays.stream(type.getDeclaredMethods())
                .filter(method -> !method.isSynthetic())
                .toList();
        for (Method member : members) {
            if (member.getDefaultValue() == null) {
                throw new DefinitionException(
                        "The qualifier " + type.getName() + " cannot mark a persistence unit, because "
                                + member.getName() + "() has no default. Give it one.");
            }
            member.trySetAccessible();
        }
        InvocationHandler handler = (proxy, method, arguments) -> switch (method.getName()) {
            case "annotationType" -> type;
            case "equals" -> type.isInstance(arguments[0]) && hasDefaults(arguments[0], members);
            case "hashCode" -> members.stream().mapToInt(Annotations::hash).sum();
            case "toString" -> "@" + type.getName();
            default -> method.getDefaultValue();
        };
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    private static boolean hasDefaults(Object annotation, List<Method> members) throws ReflectiveOperationException {
        for (Method member : members) {
            if (!Objects.deepEquals(member.invoke(annotation), member.getDefaultValue())) {
                return false;
            }
        }
        return true;
    }

    /** As {@link Annotation#hashCode} defines it. The wrapping array adds 31 to the hash of its one element. */
    private static int hash(Method member) {
        return (127 * member.getName().hashCode())
                ^ (Arrays.deepHashCode(new Object[] {member.getDefaultValue()}) - 31);
    }
}
