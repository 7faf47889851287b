package io.athanor.internal.mapping.source;

import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;

/** An annotation that is made at run time. Members with no value given have their defaults. */
public record SyntheticAnnotation(Class<? extends Annotation> type, Map<String, Object> values)
        implements InvocationHandler {

    public static <A extends Annotation> A of(Class<A> type, Map<String, Object> values) {
        InvocationHandler handler = new SyntheticAnnotation(type, Map.copyOf(values));
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Each stands for one place in one file.
    public Object invoke(Object proxy, Method method, Object[] arguments) {
        return switch (method.getName()) {
            case "annotationType" -> type;
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            case "toString" -> "@" + type.getName() + values;
            default -> values.containsKey(method.getName()) ? values.get(method.getName()) : method.getDefaultValue();
        };
    }
}
