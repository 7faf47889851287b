package io.athanor.internal.metamodel;

import io.athanor.internal.mapping.source.JavaType;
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
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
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
        boolean plain = first.mapping().equals(identity.value());
        Type<?> idType = plain ? typeOf(first.javaType(), first.mapping()) : idType(identity.value());
        for (MetaIdentifiable<?> each = type; each != null; each = each.supertype()) {
            MetaAttribute<?, ?> id = each.find(first.name());
            each.identify(plain && id != null ? id.valueType() : idType, identity.hasIdClass());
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
                    type,
                    part,
                    part.javaType(),
                    part.mapping() instanceof ValueMapping value ? idType(value) : type,
                    false,
                    false));
        }
        return type;
    }

    /**
     * Gives an attribute to a type, and to each mapped superclass up to the one that declares it. They share one
     * object, unless they give the type variables of a generic class different meanings.
     */
    private void add(MetaManaged<?> type, Attribute attribute, boolean id, boolean version) {
        Class<?> declaringClass = attribute.property().member().getDeclaringClass();
        MetaManaged<?> declaring = types.get(declaringClass) instanceof MetaIdentifiable<?> above ? above : type;
        List<MetaManaged<?>> holders = new ArrayList<>();
        for (Class<?> each = type.getJavaType().getSuperclass();
                each != null && declaringClass.isAssignableFrom(each);
                each = each.getSuperclass()) {
            if (types.get(each) instanceof MetaIdentifiable<?> holder) {
                holders.add(0, holder);
            }
        }
        holders.add(type);
        MetaAttribute<?, ?> inherited = null;
        for (MetaManaged<?> holder : holders) {
            MetaAttribute<?, ?> known = holder.find(attribute.name());
            if (known == null || holder == type) {
                Class<?> viewer = holder == type ? null : holder.getJavaType();
                MetaAttribute<?, ?> own = create(declaring, attribute, viewer, id, version);
                known = holder.add(inherited != null && inherited.hasSameTypes(own) ? inherited : own);
            }
            inherited = known;
        }
    }

    /** @param viewer the generic class whose type variables stay open; null to have the types as they are mapped */
    private MetaAttribute<?, ?> create(
            MetaManaged<?> declaring, Attribute attribute, @Nullable Class<?> viewer, boolean id, boolean version) {
        JavaType open =
                viewer == null || viewer.getTypeParameters().length == 0 ? null : declaredType(attribute, viewer);
        if (attribute.mapping() instanceof CollectionMapping collection
                && collection.shape() != CollectionMapping.Shape.ONE) {
            return plural(declaring, attribute, collection, open);
        }
        Type<?> mapped = typeOf(attribute.javaType(), attribute.mapping());
        return open == null || open.raw() == attribute.javaType()
                ? new MetaSingular<>(declaring, attribute, attribute.javaType(), mapped, id, version)
                : new MetaSingular<>(declaring, attribute, open.raw(), widened(mapped, open), id, version);
    }

    private static JavaType declaredType(Attribute attribute, Class<?> viewer) {
        Member member = attribute.property().member();
        return JavaType.of(viewer)
                .resolve(
                        member instanceof Field field
                                ? field.getGenericType()
                                : ((Method) member).getGenericReturnType());
    }

    /** The bound of a type variable in the place of what one subclass makes of it. */
    private Type<?> widened(Type<?> mapped, @Nullable JavaType bound) {
        if (bound == null || mapped.getJavaType().isAssignableFrom(bound.raw())) {
            return mapped;
        }
        return types.get(bound.raw()) instanceof MetaIdentifiable<?> managed ? managed : new MetaBasic<>(bound.raw());
    }

    private MetaAttribute<?, ?> plural(
            MetaManaged<?> declaring, Attribute attribute, CollectionMapping collection, @Nullable JavaType open) {
        CollectionMapping.Layout layout = collection.layout();
        Type<?> element = typeOf(layout.element().javaType(), layout.element());
        JavaType mapped =
                open == null ? null : declaredType(attribute, collection.owner().javaType());
        if (collection.shape().isMap()) {
            return new MetaPlural.OfMap<>(
                    declaring,
                    attribute,
                    widened(element, bound(open, mapped, Map.class, 1)),
                    widened(keyType(layout), bound(open, mapped, Map.class, 0)));
        }
        element = widened(element, bound(open, mapped, Collection.class, 0));
        if (Set.class.isAssignableFrom(attribute.javaType())) {
            return new MetaPlural.OfSet<>(declaring, attribute, element);
        }
        return List.class.isAssignableFrom(attribute.javaType())
                ? new MetaPlural.OfList<>(declaring, attribute, element)
                : new MetaPlural.OfCollection<>(declaring, attribute, element);
    }

    /** A type argument as the generic class has it; null if it means the same for the entity. */
    private static @Nullable JavaType bound(
            @Nullable JavaType open, @Nullable JavaType mapped, Class<?> container, int position) {
        JavaType bound = open == null ? null : open.argument(container, position);
        return mapped == null || Objects.equals(bound, mapped.argument(container, position)) ? null : bound;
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

    /** The unit lists a generic embeddable with its variables open. Each use that binds them gets a further type. */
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
            boolean open = type == null && embedded.javaType().getTypeParameters().length > 0;
            type = new MetaEmbeddable<>(embedded.javaType());
            types.putIfAbsent(embedded.javaType(), type);
            if (open) {
                for (Attribute attribute : embedded.attributes()) {
                    type.add(create(type, attribute, embedded.javaType(), false, false));
                }
                return embeddable(embedded);
            }
            for (Attribute attribute : embedded.attributes()) {
                add(type, attribute, false, false);
            }
        }
        return type;
    }
}
