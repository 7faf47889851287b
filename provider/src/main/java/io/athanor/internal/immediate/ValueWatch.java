package io.athanor.internal.immediate;

import io.athanor.events.AttributePhase;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.IdOf;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.state.Paths;
import io.athanor.internal.state.Sessions;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Watches an attribute with one value: a basic, an embedded value, or either side of a to-one. */
final class ValueWatch implements Watch {
    private final Checks checks;
    private final Attribute attribute;
    private final Watches watches;
    private final TwoSides sides;
    private final List<IdOf> idsOfThis;
    private final List<IdOf> asId;
    private final List<Rekeying> keys = new CopyOnWriteArrayList<>();

    ValueWatch(Checks checks, EntityType type, Watches watches) {
        this.checks = checks;
        this.attribute = checks.attribute();
        this.watches = watches;
        this.sides = new TwoSides(watches);
        this.idsOfThis = type.idOfs().stream()
                .filter(pair -> pair.reference().equals(checks.attribute()))
                .toList();
        this.asId = type.idOfs().stream()
                .filter(pair -> pair.id().equals(checks.attribute()))
                .toList();
    }

    @Override
    public Checks checks() {
        return checks;
    }

    /** Notes that the attribute is part of its owner's key in some maps. */
    void feeds(Rekeying key) {
        keys.add(key);
    }

    @Override
    public Object view(Object owner, Object collection) {
        return collection;
    }

    @Override
    public void write(Object owner, @Nullable Object given, boolean constructing) {
        Object old = attribute.get(owner);
        Object value = checks.admit(AttributePhase.SET, owner, old, given);
        for (IdOf pair : asId) {
            followId(pair, owner, value, constructing);
        }
        if (constructing || !sides.assign(owner, attribute, old, value)) {
            store(owner, value);
        }
    }

    @Override
    public void constructed(Object owner) {
        for (IdOf pair : asId) {
            sides.show(owner, pair.reference());
        }
        sides.show(owner, attribute);
    }

    /** Sets the value, and what follows from it within the owner and in the maps that hold the owner. */
    void store(Object owner, @Nullable Object value) {
        Object old = attribute.get(owner);
        List<Rekeying.Held> held = keys.isEmpty()
                ? List.of()
                : keys.stream().flatMap(key -> key.held(owner)).toList();
        attribute.set(owner, value);
        try {
            held.forEach(Rekeying.Held::moveIfChanged);
        } catch (RuntimeException collision) {
            attribute.set(owner, old);
            held.forEach(Rekeying.Held::restore);
            throw collision;
        }
        for (IdOf pair : idsOfThis) {
            Object id = idOf(pair, value);
            pair.id().set(owner, id == null ? Paths.emptyValue(pair.id()) : id);
        }
    }

    /** Outside a session there is no reference to be had. The relationship is then null until a flush follows the id. */
    private void followId(IdOf pair, Object owner, @Nullable Object id, boolean constructing) {
        Object current = pair.reference().get(owner);
        if (id != null && id.equals(idOf(pair, current))) {
            return;
        }
        EntityManager session =
                id == null || id.equals(Paths.emptyValue(pair.id())) || constructing ? null : Sessions.owning(owner);
        Object target =
                session == null ? null : session.getReference(target(pair).javaType(), id);
        if (target != current && watches.of(owner, pair.reference()) instanceof ValueWatch reference) {
            reference.write(owner, target, constructing);
        }
    }

    private static @Nullable Object idOf(IdOf pair, @Nullable Object target) {
        return target == null ? null : target(pair).identity().idOf(target);
    }

    private static EntityType target(IdOf pair) {
        return ((ReferenceMapping) pair.reference().mapping()).target();
    }
}
