package io.athanor.internal.flush;

import io.athanor.internal.model.Associations;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.Paths;
import jakarta.persistence.PersistenceException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The attributes of one entity class whose values are the engine's to give: version, times, discriminators, constants. */
final class OwnValues {

    private record Stamp(Attribute attribute, BasicMapping mapping, Times times, boolean onUpdate) {}

    private record Constant(
            Slot slot, Object stored, @Nullable Attribute attribute, boolean binding) {}

    private final EntityType type;
    private final @Nullable Versioning versioning;
    private final List<Stamp> stamps = new ArrayList<>();
    private final List<Constant> constants = new ArrayList<>();

    OwnValues(EntityType type, Model model) {
        this.type = type;
        this.versioning = Versioning.of(type, model);
        for (List<Attribute> attributes : List.of(type.createdAt(), type.modifiedAt())) {
            for (Attribute attribute : attributes) {
                BasicMapping mapping = (BasicMapping) attribute.mapping();
                stamps.add(new Stamp(
                        attribute,
                        mapping,
                        Times.of(mapping, type, model),
                        type.modifiedAt().contains(attribute)));
            }
        }
        type.discriminatorValues()
                .forEach((slot, stored) -> constants.add(new Constant(slot, stored, type.attributeOf(slot), false)));
        type.constants()
                .forEach((slot, stored) -> constants.add(new Constant(slot, stored, type.attributeOf(slot), true)));
    }

    @Nullable
    Slot versionSlot() {
        return versioning == null ? null : versioning.slot();
    }

    /** Sets them on an entity that is being persisted. A time that the application has set stays, as in an import. */
    void start(Object entity) {
        if (versioning != null) {
            versioning.start(entity);
        }
        Instant now = stamps.isEmpty() ? Instant.EPOCH : Instant.now();
        for (int i = 0; i < stamps.size(); i++) {
            Stamp stamp = stamps.get(i);
            if (Objects.equals(stamp.attribute().get(entity), Paths.emptyValue(stamp.attribute()))) {
                stamp.attribute()
                        .set(entity, stamp.mapping().type().toJava(stamp.times().after(null, now)));
            }
        }
        for (int i = 0; i < constants.size(); i++) {
            Attribute attribute = constants.get(i).attribute();
            if (attribute != null && Objects.equals(attribute.get(entity), Paths.emptyValue(attribute))) {
                attribute.set(
                        entity,
                        ((BasicMapping) attribute.mapping())
                                .type()
                                .toJava(constants.get(i).stored()));
            }
        }
    }

    /** Completes a row that is to be inserted. */
    void putConstants(@Nullable Object[] row) {
        for (int i = 0; i < constants.size(); i++) {
            Constant constant = constants.get(i);
            int index = constant.slot().index();
            if (row[index] == null) {
                row[index] = constant.stored();
            } else if (constant.binding() && !Rows.same(row[index], constant.stored())) {
                throw new PersistenceException(constant.attribute() + " must be '" + constant.stored()
                        + "', or the row would not be a " + type + ". Leave it unset, and it gets that value.");
            }
        }
    }

    /** Puts the next version and the time into the row of an entity that has changed. */
    void advance(Entry entry, @Nullable Object[] after) {
        if (versioning != null) {
            after[versioning.slot().index()] = versioning.next(entry.version());
        }
        for (Stamp stamp : stamps) {
            if (stamp.onUpdate()) {
                int index = stamp.mapping().slot().index();
                after[index] = stamp.times().after(null, Instant.now());
            }
        }
    }

    /** Sets on the entity what {@link #advance} gave its row. */
    void show(Object entity, @Nullable Object[] row) {
        if (versioning != null) {
            versioning.attribute().set(entity, versioning.mapping().read(row, Associations.NONE));
        }
        for (Stamp stamp : stamps) {
            if (stamp.onUpdate()) {
                stamp.attribute().set(entity, stamp.mapping().read(row, Associations.NONE));
            }
        }
    }
}
