package io.athanor.internal.mapping;

import io.athanor.internal.mapping.xml.MappingFiles;
import io.athanor.internal.mapping.xml.XmlElement;
import jakarta.persistence.SharedCacheMode;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/**
 * What a persistence unit's model is built from.
 *
 * @param classes those that the unit lists or that were found in its archives
 * @param packages those whose annotations may declare generators for the whole unit
 * @param instances creates a converter or an entity listener; it is called on first use, once for each class
 */
public record MappingSources(
        String unitName,
        Collection<Class<?>> classes,
        Collection<Package> packages,
        List<XmlElement> mappingFiles,
        SharedCacheMode cacheMode,
        boolean twoWay,
        boolean showsValues,
        ClassLoader classLoader,
        Function<Class<?>, Object> instances) {

    /** Whether a mapping file asks for the exact spelling of every name in the database. */
    public boolean delimitsIdentifiers() {
        for (XmlElement file : mappingFiles) {
            if (MappingFiles.delimitsIdentifiers(file)) {
                return true;
            }
        }
        return false;
    }
}
