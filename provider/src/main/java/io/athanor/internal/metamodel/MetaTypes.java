package io.athanor.internal.metamodel;

import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.ElementKey;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Identity;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.Model;
import io.athanor.internal.model.ValueMapping;
import jakarta.persistence.metamodel.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds the metamodel's types from the model. */
final class MetaTypes {
    private final Model model;
    private final Map<Class<?>, MetaManaged<?>> types = new LinkedHashMap<>();

    private MetaTypes(Model model) {
        this.model = model;
    }

    /** The types so far, and those for the entities that have come since. */
    static Map<Class<?>, MetaManaged<?>> of(Model model, Map<Class<?>, MetaManaged<?>> known, List<EntityType> added) {
        MetaTypes all = new MetaTypes(model);
        all.types.putAll(known);
        for (EntityType entity : added) {
            all.identifiable(entity.javaType());
        }
        model.otherClasses().mappedSuperclasses().forEach(all::identifiable);
        for (EntityType entity : added) {
            all.fill(entity);
        }
        for (Class<?> unused : model.otherClasses().embeddables()) {
            all.types.putIfAbsent(unused, new MetaEmbeddable<>(unused));
        }
        return all.types;
    }

    /** The type of the nearest entity or mapped superclass, from this class up. */
    private @Nullable MetaIdentifiable<?> identifiable(@Nullable Class<?> type) {
        if (type == null) {
            return null;
        }
        if (types.get(type) instanceof MetaIdentifiable<?> known) {
            return known;
        }
        MetaIdentifiable<?> supertype = identifiable(type.getSuperclass());
        EntityType entity = model.entity(type);
        if (entity == null && !model.otherClasses().mappedSuperclasses().contains(type)) {
            return supertype;
        }
        MetaIdentifiable<?> created =
                entity != null ? new MetaEntity<>(type, supertype, entity) : new MetaSuperclass<>(type, supertype);
        types.put(type, created);
        return created;
    }

    private void fill(EntityType entity) {
        MetaIdentifiable<?> type = Objects.requireNonNull(identifiable(entity.javaType()));
        Identity identity = entity.identity();
        for (Attribute attribute : entity.attributes()) {
            add(
                    type,
                    attribute,
                    identity.attributes().contains(attribute),
                    attribute.equals(entity.hierarchy().version()));
        }
        Attribute first = identity.attributes().get(0);
        Type<?> idType = first.mapping().equals(identity.value())
                ? typeOf(first.javaType(), first.mapping())
                : idType(identity.value());
        for (MetaIdentifiable<?> each = type; each != null; each = each.supertype()) {
            each.identify(idType, identity.hasIdClass());
        }
    }

    /** An id class is no managed type of the unit, unless it is an embeddable too. */
    private Type<?> idType(ValueMapping id) {
        if (!(id instanceof EmbeddedMapping idClass)
                || model.otherClasses().embeddables().contains(id.javaType())) {
            return typeOf(id.javaType(), id);
        }
        MetaEmbeddable<?> type = new MetaEmbeddable<>(id.javaType());
        for (Attribute part : idClass.attributes()) {
            type.add(new MetaSingular<>(
                    type, part, part.mapping() instanceof ValueMapping value ? idType(value) : type, false, false));
        }
        return type;
    }

    /** Gives an attribute to a type, and to each mapped superclass up to the one that declares it. */
    private void add(MetaManaged<?> type, Attribute attribute, boolean id, boolean version) {
        Class<?> declaringClass = attribute.property().member().getDeclaringClass();
        MetaManaged<?> declaring = types.get(declaringClass) instanceof MetaIdentifiable<?> above ? above : type;
        MetaAttribute<?, ?> own = attribute.mapping() instanceof CollectionMapping collection
                        && collection.shape() != CollectionMapping.Shape.ONE
                ? plural(declaring, attribute, collection)
                : new MetaSingular<>(
                        declaring, attribute, typeOf(attribute.javaType(), attribute.mapping()), id, version);
        MetaAttribute<?, ?> shared = declaring.add(own);
        // A generic superclass has one attribute, and each subclass sees it with its own types.
        type.add(shared.hasSameTypes(own) ? shared : own);
        for (Class<?> between = type.getJavaType();
                between != null && between != declaringClass;
                between = between.getSuperclass()) {
            if (types.get(between) instanceof MetaSuperclass<?> superclass) {
                superclass.add(shared);
            }
        }
    }

    private MetaAttribute<?, ?> plural(MetaManaged<?> declaring, Attribute attribute, CollectionMapping collection) {
        CollectionMapping.Layout layout = collection.layout();
        Type<?> element = typeOf(layout.element().javaType(), layout.element());
        if (collection.shape().isMap()) {
            return new MetaPlural.OfMap<>(declaring, attribute, element, keyType(layout));
        }
        if (Set.class.isAssignableFrom(attribute.javaType())) {
            return new MetaPlural.OfSet<>(declaring, attribute, element);
        }
        return List.class.isAssignableFrom(attribute.javaType())
                ? new MetaPlural.OfList<>(declaring, attribute, element)
                : new MetaPlural.OfCollection<>(declaring, attribute, element);
    }

    private Type<?> keyType(CollectionMapping.Layout layout) {
        if (layout.index() != null) {
            return typeOf(layout.index().javaType(), layout.index());
        }
        ElementKey key = Objects.requireNonNull(layout.elementKey());
        Attribute source = key.paths().size() == 1 ? key.paths().get(0).last() : null;
        return source != null && source.javaType() == key.javaType()
                ? typeOf(key.javaType(), source.mapping())
                : new MetaBasic<>(key.javaType());
    }

    private Type<?> typeOf(Class<?> javaType, Mapping mapping) {
        if (mapping instanceof BasicMapping || mapping instanceof AnyMapping) {
            return new MetaBasic<>(javaType);
        }
        if (mapping instanceof EmbeddedMapping embedded) {
            return embeddable(embedded);
        }
        ValueMapping target =
                mapping instanceof CollectionMapping inverse ? inverse.layout().element() : (ValueMapping) mapping;
        return Objects.requireNonNull(types.get(target.javaType()));
    }

    /** A generic embeddable that is used with other type arguments gets a further type, which the unit does not list. */
    private static boolean describes(MetaManaged<?> type, EmbeddedMapping embedded) {
        for (Attribute attribute : embedded.attributes()) {
            MetaAttribute<?, ?> known = type.find(attribute.name());
            if (known != null && known.getJavaType() != attribute.javaType()) {
                return false;
            }
        }
        return true;
    }

    private MetaManaged<?> embeddable(EmbeddedMapping embedded) {
        MetaManaged<?> type = types.get(embedded.javaType());
        if (type == null || !describes(type, embedded)) {
            type = new MetaEmbeddable<>(embedded.javaType());
            types.putIfAbsent(embedded.javaType(), type);
            for (Attribute attribute : embedded.attributes()) {
                add(type, attribute, false, false);
            }
        }
        return type;
    }
}
