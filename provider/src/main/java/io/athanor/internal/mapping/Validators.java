package io.athanor.internal.mapping;

import io.athanor.annotations.Validates;
import io.athanor.internal.mapping.source.ClassDescription;
import io.athanor.internal.mapping.source.JavaType;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.text.Nearest;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds and checks the {@code @Validates} methods of an entity. */
final class Validators {
    private Validators() {}

    static List<Method> declaredBy(ClassDescription description) {
        List<Method> methods = new ArrayList<>(0);
        for (Method method : description.type().getDeclaredMethods()) {
            if (!method.isSynthetic()
                    && description.written(method).hasExtensions()
                    && method.isAnnotationPresent(Validates.class)) {
                methods.add(method);
            }
        }
        if (methods.size() > 1) {
            methods.sort(Comparator.comparing(Method::getName));
        }
        return methods;
    }

    static Map<Attribute, List<Method>> of(EntityDraft entity) {
        Map<Attribute, List<Method>> validators = new LinkedHashMap<>();
        for (ClassDescription description : entity.lineage) {
            for (Method method : declaredBy(description)) {
                String where = description + "." + method.getName();
                for (String name : Callbacks.overrider(method, entity.type.javaType()) != null
                                && overriderValidates(entity, method)
                        ? new String[0]
                        : method.getAnnotation(Validates.class).value()) {
                    Site site = entity.site(name);
                    if (site == null) {
                        throw new MappingFault(
                                where,
                                "@Validates names '" + name + "', which is no attribute of " + entity.type
                                        + ". Correct the name."
                                        + Nearest.suggestion(
                                                name,
                                                entity.allAttributes().stream()
                                                        .map(Attribute::name)
                                                        .toList()));
                    }
                    checkSignature(site, method, where);
                    Applicability.requireEnhanced(site, "@Validates");
                    validators
                            .computeIfAbsent(FeatureReader.attribute(site), key -> new ArrayList<>())
                            .add(method);
                }
            }
        }
        return validators;
    }

    /** Calling both would run the overriding method twice. */
    private static boolean overriderValidates(EntityDraft entity, Method overridden) {
        return entity.lineage.stream()
                .flatMap(description -> declaredBy(description).stream())
                .anyMatch(other -> other.getName().equals(overridden.getName())
                        && !other.getDeclaringClass().isAssignableFrom(overridden.getDeclaringClass()));
    }

    private static void checkSignature(Site site, Method method, String where) {
        JavaType value =
                Paths.isPlural(FeatureReader.attribute(site)) ? CollectionShapes.elementType(site) : site.type();
        Class<?> type = BasicTypes.boxed(value == null ? Object.class : value.raw());
        Class<?> result = BasicTypes.boxed(method.getReturnType());
        if (Modifier.isStatic(method.getModifiers())
                || method.getParameterCount() != 1
                || (value != null
                        && !BasicTypes.boxed(method.getParameterTypes()[0]).isAssignableFrom(type))
                || (result != Void.class && !type.isAssignableFrom(result) && !result.isAssignableFrom(type))
                || !method.trySetAccessible()) {
            throw new MappingFault(
                    where,
                    "a validator of '" + site.name() + "' is not static, takes one " + type.getSimpleName()
                            + ", and returns the one to keep. Change its signature");
        }
    }
}
