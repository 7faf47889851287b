package io.athanor.internal.mapping;

import io.athanor.internal.mapping.source.Annotations;
import io.athanor.internal.mapping.source.AttributeDescription;
import io.athanor.internal.mapping.source.JavaType;
import io.athanor.internal.mapping.source.MappingFault;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Id;
import java.lang.annotation.Annotation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An attribute at one place in an entity: an embeddable's attribute has a site wherever the embeddable is used.
 *
 * @param outer the embedded attribute or the collection that it is in
 * @param overrides those that apply to it and below it, its own included
 */
record Site(
        EntityDraft entity,
        @Nullable Site outer,
        AttributeDescription member,
        JavaType type,
        Overrides overrides,
        Place place) {

    /** @param around the overrides of the entity or embeddable that has the attribute */
    static Site of(
            EntityDraft entity,
            @Nullable Site outer,
            JavaType owner,
            AttributeDescription member,
            Overrides around,
            Place place) {
        JavaType type = owner.resolve(member.type());
        Site plain = new Site(entity, outer, member, type, around.under(member.name()), place);
        return member.annotations().isEmpty()
                ? plain
                : new Site(
                        entity,
                        outer,
                        member,
                        type,
                        plain.overrides.then(member.annotations(), plain.where(), entity.unit),
                        place);
    }

    UnitDraft unit() {
        return entity.unit;
    }

    String name() {
        return member.name();
    }

    Annotations annotations() {
        return member.annotations();
    }

    boolean has(Class<? extends Annotation> annotation) {
        return annotations().has(annotation);
    }

    boolean isId() {
        return has(Id.class) || has(EmbeddedId.class);
    }

    Site in(Place other) {
        return new Site(entity, outer, member, type, overrides, other);
    }

    /** From the entity. */
    String path() {
        return outer == null ? name() : outer.path() + "." + name();
    }

    String where() {
        return entity.description + "." + path();
    }

    MappingFault fault(String problem) {
        return new MappingFault(where(), problem);
    }

    /** Refuses annotations that mean nothing on this kind of attribute. */
    void refuse(String kind, List<Class<? extends Annotation>> annotations) {
        for (Class<? extends Annotation> annotation : annotations) {
            if (has(annotation)) {
                throw fault("@" + annotation.getSimpleName() + " does not apply to " + kind + ". Remove it");
            }
        }
    }
}
