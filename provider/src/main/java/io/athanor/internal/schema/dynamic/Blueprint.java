package io.athanor.internal.schema.dynamic;

import io.athanor.internal.mapping.source.SyntheticAnnotation;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A class to generate, with the annotations that it is to be mapped by. */
final class Blueprint {
    static final String PACKAGE = "io.athanor.dynamic.";

    /**
     * @param type a class's binary name
     * @param element that of a collection's elements, or null
     */
    record Member(String name, String type, @Nullable String element, boolean readOnly, List<Annotation> annotations) {}

    final String name;
    final List<Annotation> annotations = new ArrayList<>();
    final Map<String, Member> members = new LinkedHashMap<>();

    /** The classes outside the generated ones that the members name. */
    final Set<Class<?>> uses = new HashSet<>();

    @Nullable
    Blueprint idClass;

    Blueprint(String name) {
        this.name = name;
    }

    static <A extends Annotation> A annotation(Class<A> type) {
        return SyntheticAnnotation.of(type, Map.of());
    }

    String className() {
        return PACKAGE + name;
    }

    /** The name itself, or with a number after it if that is taken. */
    static String unused(String name, Collection<String> taken) {
        String candidate = name;
        for (int i = 2; taken.stream().anyMatch(candidate::equalsIgnoreCase); i++) {
            candidate = name + i;
        }
        return candidate;
    }

    /** Returns the name that the attribute has been given. */
    String add(String attribute, String type, @Nullable String element, boolean readOnly, List<Annotation> mapping) {
        String free = unused(attribute, members.keySet());
        members.put(free, new Member(free, type, element, readOnly, mapping));
        return free;
    }

    String add(String attribute, Class<?> type, List<Annotation> mapping) {
        uses.add(type);
        return add(attribute, type.getName(), null, false, mapping);
    }
}
