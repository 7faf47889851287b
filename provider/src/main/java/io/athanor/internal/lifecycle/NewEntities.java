package io.athanor.internal.lifecycle;

import io.athanor.events.EntityPhase;
import io.athanor.internal.access.References;
import io.athanor.internal.flush.Workspace;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Identity;
import io.athanor.internal.state.CollectionSnapshot;
import io.athanor.internal.state.DeferredColumns;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.KeyedMaps;
import io.athanor.internal.state.Paths;
import io.athanor.internal.state.ThroughFields;

/** What every entity goes through on its way to a first row, whether by persist or by a bulk write. */
final class NewEntities {

    private NewEntities() {}

    /** Gives it an id where one can be had before the insert, runs its callbacks, and adds it to the context, with no key. */
    static Entry admit(Workspace work, IdGenerators ids, EntityType type, Object entity) {
        Persist.refuseView(type);
        References.load(entity);
        DeferredColumns.loadAll(entity, type);
        boolean generated = generateId(work, ids, type.identity(), entity);
        try {
            work.events().fire(EntityPhase.BEFORE_INSERT, type, entity);
        } catch (RuntimeException e) {
            if (generated) {
                forgetGeneratedId(type, entity); // With it, the entity would pass for a detached one.
            }
            throw e;
        }
        generateId(work, ids, type.identity(), entity); // A callback may have replaced an embedded id.
        work.versions().beforeStart(entity, type.hierarchy().version());
        work.writers().start(type, entity);
        ThroughFields.fill(type, entity);
        work.events().validate(EntityPhase.BEFORE_INSERT, entity);
        for (int i = 0; i < type.collections().size(); i++) {
            KeyedMaps.guard(type.collections().get(i), entity);
        }
        Entry entry = work.context().add(entity, type, null, Entry.Status.NEW);
        entry.setLoadedAs(type);
        for (int i = 0; i < type.collections().size(); i++) {
            entry.resetCollection(type.collections().get(i)).setStored(CollectionSnapshot.EMPTY);
        }
        return entry;
    }

    /** False if the id has to wait for the insert. */
    static boolean hasId(EntityType type, Object entity) {
        return !type.identity().assignedByInsert() || !Persist.lacksGeneratedId(type.identity(), entity);
    }

    /** Returns whether it has set any. */
    private static boolean generateId(Workspace work, IdGenerators ids, Identity identity, Object entity) {
        boolean any = false;
        for (int i = 0; i < identity.generated().size(); i++) {
            Identity.Generated generated = identity.generated().get(i);
            if (Persist.isUnset(generated.path().get(entity))) {
                BasicType type = ((BasicMapping) generated.path().last().mapping()).type();
                Object stored = ids.next(generated.generation(), type, work.sql());
                if (stored != null) {
                    Paths.set(generated.path(), entity, type.toJava(stored));
                    any = true;
                }
            }
        }
        return any;
    }

    static void forgetGeneratedId(EntityType type, Object entity) {
        type.identity()
                .generated()
                .forEach(id ->
                        Paths.set(id.path(), entity, Paths.emptyValue(id.path().last())));
    }
}
