package io.athanor.internal.model;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an entity has beyond the standard's mappings, the inherited parts included.
 *
 * @param constants {@code @Partition}: the stored values that every row has, so both a filter and something to write
 * @param condition {@code @Where}, in JPQL. Like the constants, it is the same throughout a hierarchy
 * @param shared whether one instance stands for a row in the whole factory
 * @param synonyms second names for queries
 * @param validators the {@code @Validates} methods, which take the value and return the one to keep, or nothing
 * @param enhanced whether the class reports the reads and writes of its fields
 */
public record EntityFeatures(
        Map<Slot, Object> constants,
        @Nullable String condition,
        boolean immutable,
        boolean shared,
        List<Attribute> naturalKey,
        List<Attribute> createdAt,
        List<Attribute> modifiedAt,
        List<IdOf> idOfs,
        List<Through> throughs,
        Map<String, AttributePath> synonyms,
        Map<String, String> infos,
        Map<Attribute, List<Method>> validators,
        boolean enhanced) {}
