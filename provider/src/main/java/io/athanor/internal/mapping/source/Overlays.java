package io.athanor.internal.mapping.source;

import jakarta.persistence.AccessType;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a unit's mapping files say, in the terms of the annotations that they stand for.
 *
 * @param complete whether annotations in the code are to be ignored altogether
 * @param named the queries, result mappings and generators, which replace annotations of the same name
 * @param converters each with whether it applies by itself, or empty if that is left to its annotation
 */
public record Overlays(
        Map<Class<?>, Overlay> classes,
        Defaults defaults,
        boolean complete,

        boolean cascadePersist,
        List<Listener> defaultListeners,
        Annotations named,
        Map<Class<?>, Optional<Boolean>> converters) {

    public static final Overlays NONE =
            new Overlays(Map.of(), new Defaults("", "", null), false, false, List.of(), Annotations.NONE, Map.of());

    /** Those of the unit, or of one file. An empty name is the connection's own. */
    public record Defaults(
            String schema, String catalog, @Nullable AccessType access) {}

    /**
     * What they say of one class.
     *
     * @param attributes by name; each replaces the standard annotations of its attribute
     * @param callbacks the name of the method for each callback annotation
     * @param listeners null to keep those of {@code @EntityListeners}
     */
    public record Overlay(
            Annotations annotations,
            boolean complete,
            Defaults defaults,
            Map<String, Annotations> attributes,
            Map<Class<? extends Annotation>, String> callbacks,
            @Nullable List<Listener> listeners) {}

    /** An entity listener, with the name of the method for each callback annotation where a file names one. */
    public record Listener(Class<?> type, Map<Class<? extends Annotation>, String> callbacks) {}
}
