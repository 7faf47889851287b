package io.athanor.internal.model;

import io.athanor.internal.access.References;
import io.athanor.internal.sql.ddl.SchemaDefinition;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.NamedStoredProcedureQuery;
import jakarta.persistence.SqlResultSetMapping;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Everything that a persistence unit maps. */
public final class Model {

    /** The named things that annotations and mapping files declare, with overrides applied, each by its name. */
    public record Declarations(
            Map<String, NamedQuery> queries,
            Map<String, NamedNativeQuery> nativeQueries,
            Map<String, NamedStoredProcedureQuery> procedures,
            Map<String, SqlResultSetMapping> resultMappings,
            Map<String, Graph> graphs) {}

    public record Graph(EntityType entity, NamedEntityGraph declaration) {}

    /** The managed classes that are no entities. */
    public record OtherClasses(List<Class<?>> mappedSuperclasses, List<Class<?>> embeddables) {}

    private record Index(List<EntityType> all, Map<Class<?>, EntityType> byClass, Map<String, EntityType> byName) {}

    private volatile Index index = new Index(List.of(), Map.of(), Map.of());
    private final OtherClasses otherClasses;
    private final Supplier<SchemaDefinition> schemaSource;
    private volatile @Nullable SchemaDefinition schema;
    private final Declarations declarations;
    private final Map<Class<?>, BasicType> ownTypes;
    private final ClassLoader classLoader;

    /** The {@code ownTypes} are the classes that this unit stores in another way than {@link BasicTypes} does. */
    public Model(
            List<EntityType> entities,
            OtherClasses otherClasses,
            Supplier<SchemaDefinition> schemaSource,
            Declarations declarations,
            Map<Class<?>, BasicType> ownTypes,
            ClassLoader classLoader) {
        this.ownTypes = Map.copyOf(ownTypes);

        this.otherClasses = otherClasses;
        this.schemaSource = schemaSource;
        this.declarations = declarations;
        this.classLoader = classLoader;
        add(entities);
    }

    /** Appends entities: at boot, and dynamic ones later. One thread does so at a time. */
    public void add(List<EntityType> more) {
        Index next = new Index(new ArrayList<>(index.all), new HashMap<>(index.byClass), new HashMap<>(index.byName));
        for (EntityType entity : more) {
            next.all.add(entity);
            next.byClass.put(entity.javaType(), entity);
            next.byName.put(entity.name(), entity);
        }
        index = new Index(List.copyOf(next.all), next.byClass, next.byName);
    }

    /** Each after its supertype. A later call may give more, at the end. */
    public List<EntityType> entities() {
        return index.all;
    }

    /** The entity of a class, which may be that of a lazy reference; null if it is none. */
    public @Nullable EntityType entity(Class<?> type) {
        Map<Class<?>, EntityType> byClass = index.byClass;
        EntityType entity = byClass.get(type);
        return entity != null ? entity : byClass.get(References.entityClass(type));
    }

    public @Nullable EntityType entity(String name) {
        return index.byName.get(name);
    }

    /** As {@link BasicTypes#of}, with the converters that apply by themselves in view. */
    public @Nullable BasicType basicType(Class<?> type) {
        Class<?> declared = type.isAnonymousClass() ? type.getSuperclass() : BasicTypes.boxed(type);
        BasicType own = ownTypes.get(declared);
        return own != null ? own : BasicTypes.of(type);
    }

    public OtherClasses otherClasses() {
        return otherClasses;
    }

    /** Worked out on the first call, which a unit that only reads never makes. */
    public SchemaDefinition schema() {
        SchemaDefinition known = schema;
        if (known == null) {
            known = schemaSource.get();
            schema = known;
        }
        return known;
    }

    public Declarations declarations() {
        return declarations;
    }

    /** Loads the application's classes: those named in queries, for one. */
    public ClassLoader classLoader() {
        return classLoader;
    }
}
