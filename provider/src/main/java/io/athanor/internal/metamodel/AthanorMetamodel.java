package io.athanor.internal.metamodel;

import io.athanor.internal.access.References;
import io.athanor.internal.model.Model;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.metamodel.EmbeddableType;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.Metamodel;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The managed types of one unit. They are built on first use. */
public final class AthanorMetamodel implements Metamodel {
    /** The types for the model's first so many entities, since dynamic ones may follow. */
    private record Built(int entities, @Nullable Map<Class<?>, MetaManaged<?>> types) {}

    private final Model model;
    private final AtomicReference<Built> built = new AtomicReference<>(new Built(0, null));

    public AthanorMetamodel(Model model) {
        this.model = model;
    }

    public Model model() {
        return model;
    }

    /** A number that is the same, in any JVM, for units that have the same entities. */
    public int fingerprint() {
        int sum = 0;
        for (var entity : model.entities()) {
            sum += (entity.name() + " " + entity.javaType().getName()).hashCode();
        }
        return sum;
    }

    private Map<Class<?>, MetaManaged<?>> types() {
        Built known = Objects.requireNonNull(built.get());
        var entities = model.entities();
        if (known.types() != null && known.entities() >= entities.size()) {
            return known.types();
        }
        Map<Class<?>, MetaManaged<?>> soFar = Objects.requireNonNullElse(known.types(), Map.of());
        built.compareAndSet(
                known,
                new Built(
                        entities.size(),
                        MetaTypes.of(model, soFar, entities.subList(known.entities(), entities.size()))));
        return types();
    }

    @Override
    public MetaEntity<?> entity(String entityName) {
        var entity = model.entity(entityName);
        if (entity == null) {
            List<String> names = model.entities().stream().map(Object::toString).toList();
            throw new IllegalArgumentException(
                    "No entity is named '" + entityName + "'." + Nearest.suggestion(String.valueOf(entityName), names));
        }
        return entity(entity.javaType());
    }

    @Override
    public <X> MetaEntity<X> entity(Class<X> type) {
        if (find(type) instanceof MetaEntity<X> entity) {
            return entity;
        }
        throw notA("an entity", type);
    }

    @Override
    public <X> MetaManaged<X> managedType(Class<X> type) {
        MetaManaged<X> managed = find(type);
        if (managed == null) {
            throw notA("an entity, an embeddable or a mapped superclass", type);
        }
        return managed;
    }

    @Override
    public <X> MetaEmbeddable<X> embeddable(Class<X> type) {
        if (find(type) instanceof MetaEmbeddable<X> embeddable) {
            return embeddable;
        }
        throw notA("an embeddable", type);
    }

    /** Null if the class is not managed. */
    @SuppressWarnings("unchecked") // Each type is kept under its own class.
    public <X> @Nullable MetaManaged<X> find(@Nullable Class<X> type) {
        return type == null ? null : (MetaManaged<X>) types().get(References.entityClass(type));
    }

    private static IllegalArgumentException notA(String kind, @Nullable Class<?> type) {
        return new IllegalArgumentException((type == null ? "null" : type.getName()) + " is not " + kind
                + " of this persistence unit. Annotate it, and list it among the unit's classes");
    }

    @Override
    public Set<ManagedType<?>> getManagedTypes() {
        return new LinkedHashSet<>(types().values());
    }

    @Override
    public Set<EntityType<?>> getEntities() {
        Set<EntityType<?>> entities = new LinkedHashSet<>();
        for (MetaManaged<?> type : types().values()) {
            if (type instanceof MetaEntity<?> entity) {
                entities.add(entity);
            }
        }
        return entities;
    }

    @Override
    public Set<EmbeddableType<?>> getEmbeddables() {
        Set<EmbeddableType<?>> embeddables = new LinkedHashSet<>();
        for (MetaManaged<?> type : types().values()) {
            if (type instanceof MetaEmbeddable<?> embeddable) {
                embeddables.add(embeddable);
            }
        }
        return embeddables;
    }
}
