package io.athanor.internal.boot;

import io.athanor.internal.config.Settings;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.net.URL;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * A persistence unit, whichever of the three ways it was declared in.
 *
 * @param properties with the data sources among them
 * @param places the file and line of each property that has one
 */
public record UnitDescriptor(
        String name,
        PersistenceUnitTransactionType transactionType,
        SharedCacheMode cacheMode,
        ValidationMode validationMode,
        Map<Object, Object> properties,
        Map<String, String> places,
        Sources sources,
        ClassLoader classLoader) {

    private static final String PROVIDER = "jakarta.persistence.provider";

    /** @param where the file and line that give the name, or the unit */
    record Named(String name, String where) {}

    /**
     * Where its classes and mappings are.
     *
     * @param scanRoot whether the annotated classes of the root belong to it, as those of the jars always do
     */
    record Sources(
            List<Class<?>> classes,
            List<Named> classNames,
            List<Named> mappingFiles,
            @Nullable Archive root,
            boolean scanRoot,
            List<Archive> jars) {}

    public static UnitDescriptor of(PersistenceConfiguration unit) {
        return new UnitDescriptor(
                unit.name(),
                Objects.requireNonNullElse(unit.transactionType(), PersistenceUnitTransactionType.RESOURCE_LOCAL),
                Objects.requireNonNullElse(unit.sharedCacheMode(), SharedCacheMode.UNSPECIFIED),
                Objects.requireNonNullElse(unit.validationMode(), ValidationMode.AUTO),
                withDataSources(unit.properties(), unit.jtaDataSource(), unit.nonJtaDataSource()),
                Map.of(),
                new Sources(
                        unit.managedClasses(),
                        List.of(),
                        named(unit.mappingFiles(), unit.name()),
                        null,
                        false,
                        List.of()),
                applicationLoader());
    }

    @SuppressWarnings("removal") // The container's contract still has the old enum.
    public static UnitDescriptor of(PersistenceUnitInfo unit) {
        String name = unit.getPersistenceUnitName();
        URL root = unit.getPersistenceUnitRootUrl();
        List<Archive> jars = new ArrayList<>();
        for (URL jar : Objects.requireNonNullElse(unit.getJarFileUrls(), List.<URL>of())) {
            jars.add(Archive.at(jar));
        }
        return new UnitDescriptor(
                name,
                unit.getTransactionType() == null
                        ? PersistenceUnitTransactionType.RESOURCE_LOCAL
                        : PersistenceUnitTransactionType.valueOf(
                                unit.getTransactionType().name()),
                Objects.requireNonNullElse(unit.getSharedCacheMode(), SharedCacheMode.UNSPECIFIED),
                Objects.requireNonNullElse(unit.getValidationMode(), ValidationMode.AUTO),
                withDataSources(unit.getProperties(), unit.getJtaDataSource(), unit.getNonJtaDataSource()),
                Map.of(),
                new Sources(
                        List.of(),
                        named(unit.getManagedClassNames(), name),
                        named(unit.getMappingFileNames(), name),
                        root == null ? null : Archive.at(root),
                        !unit.excludeUnlistedClasses(),
                        jars),
                Objects.requireNonNullElse(unit.getClassLoader(), applicationLoader()));
    }

    /** Its properties, and over them those that the caller gives. */
    Settings settings(@Nullable Map<?, ?> overrides) {
        return Settings.of(properties, places, overrides);
    }

    /** Whether a unit is this provider's, or anyone's. A property wins over the unit's own choice. */
    public static boolean isFor(Class<?> provider, @Nullable String declared, @Nullable Map<?, ?> properties) {
        Object chosen = declared;
        if (properties != null) {
            for (Map.Entry<?, ?> property : properties.entrySet()) {
                if (property.getValue() != null
                        && Settings.standardName(String.valueOf(property.getKey()))
                                .equals(PROVIDER)) {
                    chosen = property.getValue();
                }
            }
        }
        String name = chosen instanceof Class<?> type
                ? type.getName()
                : Objects.toString(chosen, "").strip();
        return name.isEmpty() || name.equals(provider.getName()) || provider.isInstance(chosen);
    }

    static ClassLoader applicationLoader() {
        return Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), UnitDescriptor.class.getClassLoader());
    }

    static Map<Object, Object> withDataSources(
            @Nullable Map<?, ?> properties, @Nullable Object jta, @Nullable Object nonJta) {
        Map<Object, Object> all = new LinkedHashMap<>();
        if (properties instanceof Properties withDefaults) {
            for (String name : withDefaults.stringPropertyNames()) {
                all.put(name, withDefaults.getProperty(name));
            }
        }
        all.putAll(properties == null ? Map.of() : properties);
        putDataSource(all, Settings.JTA_DATA_SOURCE, jta);
        putDataSource(all, Settings.NON_JTA_DATA_SOURCE, nonJta);
        return all;
    }

    private static void putDataSource(Map<Object, Object> properties, String name, @Nullable Object source) {
        if (source instanceof DataSource) {
            properties.put(name, source);
        } else if (source != null && !source.toString().isBlank()) {
            properties.putIfAbsent(name, source);
        }
    }

    private static List<Named> named(@Nullable List<String> names, String unit) {
        List<Named> all = new ArrayList<>();
        for (String name : Objects.requireNonNullElse(names, List.<String>of())) {
            all.add(new Named(name.strip(), "Persistence unit '" + unit + "'"));
        }
        return all;
    }
}
