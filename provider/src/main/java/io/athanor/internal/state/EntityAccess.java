package io.athanor.internal.state;

import io.athanor.internal.access.DetachedHook;
import io.athanor.internal.access.Enhancement;
import io.athanor.internal.access.FieldGroup;
import io.athanor.internal.access.Getters;
import io.athanor.internal.access.Property;
import io.athanor.internal.access.PublicFields;
import io.athanor.internal.access.References;
import io.athanor.internal.model.Associations;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.EntityType;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Moves whole entities of one class into and out of their rows. Shared by the sessions of a factory. */
public final class EntityAccess {

    private final EntityType type;
    private final FieldGroup plainFields;
    private final List<Attribute> others;
    private final boolean idHoldsReference;
    private final boolean flat;
    private @Nullable Set<String> idGetters;
    private final Map<EntityType, Set<String>> gettersByClass = new ConcurrentHashMap<>();
    private @Nullable Boolean subclassable;
    private volatile @Nullable Boolean maySleep;
    private @Nullable Set<String> naturalKeyGetters;

    /** Shared by the references that were let go unloaded, by the name of the relationship that led to them. */
    final Map<String, DetachedHook> detachedHooks = new ConcurrentHashMap<>(0);

    EntityAccess(EntityType type) {
        this.type = type;
        List<Property> plain = new ArrayList<>();
        List<Attribute> rest = new ArrayList<>();
        int[] positions = new int[type.attributes().size()];
        for (Attribute attribute : type.attributes()) {
            if (isPlain(attribute)) {
                positions[plain.size()] =
                        ((BasicMapping) attribute.mapping()).slot().index();
                plain.add(attribute.property());
            } else {
                rest.add(attribute);
            }
        }
        this.plainFields = new FieldGroup(plain, Arrays.copyOf(positions, plain.size()));
        this.others = List.copyOf(rest);
        this.flat = type.references().isEmpty()
                && type.anyReferences().isEmpty()
                && type.collections().isEmpty()
                && type.throughs().isEmpty();
        this.idHoldsReference = type.references().stream()
                .anyMatch(path ->
                        type.identity().attributes().contains(path.steps().get(0)));
    }

    /** A field that holds its stored value as it is. */
    private static boolean isPlain(Attribute attribute) {
        return attribute.mapping() instanceof BasicMapping basic
                && basic.type().conversion() == null
                && basic.slot().deferredGroup() == null
                && attribute.property().member() instanceof Field;
    }

    /** Whether its row is all that it takes to fill one in. */
    public boolean isFlat() {
        return flat;
    }

    public Object instantiate() {
        return Objects.requireNonNull(type.definition().instantiator()).create();
    }

    /** Whether an instance can exist before its row has been read. */
    public boolean canBeLazy() {
        if (subclassable == null) {
            subclassable = !idHoldsReference
                    && !type.shared()
                    && References.possibleFor(type.javaType())
                    && PublicFields.of(type.javaType()).stream().allMatch(this::readsRightOnAReference);
        }
        return subclassable;
    }

    /** A reference has its id from the start, unless it was made from a natural key. */
    private boolean readsRightOnAReference(Field field) {
        return PublicFields.isGuarded(field, type.javaType())
                || (type.naturalKey().isEmpty()
                        && type.identity().attributes().stream()
                                .anyMatch(id -> field.equals(Enhancement.backingField(id.property()))));
    }

    /** Whether its instances tell of their changes, so that a flush need not compare them. */
    public boolean maySleep() {
        Boolean known = maySleep;
        if (known == null) {
            known = Wiring.isPossible(type);
            maySleep = known;
        }
        return known;
    }

    /** Has its instances compared at every flush, since something writes to them and rings no alarm. */
    public void keepAwake() {
        maySleep = false;
    }

    /** The attributes that are more than a field with an immutable value. */
    List<Attribute> others() {
        return others;
    }

    /** Sets every attribute from the row. */
    public void fill(Object entity, @Nullable Object[] row, Associations associations) {
        plainFields.fill(entity, row);
        for (int i = 0; i < others.size(); i++) {
            Attribute attribute = others.get(i);
            if (DeferredColumns.groupOf(attribute) != null) {
                DeferredColumns.arrived(entity, attribute);
            }
            attribute.set(entity, attribute.read(row, associations));
        }
    }

    /** False if the entity may differ from the row. Collections are not looked at. */
    public boolean matches(Object entity, @Nullable Object[] row) {
        if (!plainFields.equal(entity, row)) {
            return false;
        }
        for (int i = 0; i < others.size(); i++) {
            Attribute attribute = others.get(i);
            if (!DeferredColumns.lacks(entity, attribute) && !attribute.matches(entity, row)) {
                return false;
            }
        }
        return true;
    }

    Set<String> gettersOfNaturalKey() {
        if (naturalKeyGetters == null) {
            naturalKeyGetters = gettersOf(type.naturalKey());
        }
        return naturalKeyGetters;
    }

    Set<String> freeGetters(@Nullable EntityType loadedAs) {
        if (loadedAs != null) {
            return gettersByClass.computeIfAbsent(loadedAs, loaded -> gettersOf(loaded.attributes()));
        }
        if (idGetters == null) {
            idGetters = gettersOf(type.identity().attributes());
        }
        return idGetters;
    }

    private Set<String> gettersOf(List<Attribute> attributes) {
        return Getters.of(
                type.javaType(), attributes.stream().map(Attribute::property).toList());
    }
}
