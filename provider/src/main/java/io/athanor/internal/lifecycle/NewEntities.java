package io.athanor.internal.lifecycle;

import io.athanor.events.EntityPhase;
import io.athanor.internal.access.References;
import io.athanor.internal.flush.Workspace;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Identity;
import io.athanor.internal.state.CollectionSnapshot;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.KeyedMaps;
import io.athanor.internal.state.Paths;
import io.athanor.internal.state.ThroughFields;

/** What every entity goes through on its way to a first row, whether by persist or by a bulk write. */
final class NewEntities {

    private NewEntities() {}

    /** Runs its callbacks, gives it an id where one can be had before the insert, and adds it to the context, with no key. */
    static Entry admit(Workspace work, IdGenerators ids, EntityType type, Object entity) {
        Persist.refuseView(type);
        References.load(entity);
        work.events().fire(EntityPhase.BEFORE_INSERT, type, entity);
        generateId(work, ids, type.identity(), entity);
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

    private static void generateId(Workspace work, IdGenerators ids, Identity identity, Object entity) {
        for (int i = 0; i < identity.generated().size(); i++) {
            Identity.Generated generated = identity.generated().get(i);
            if (Persist.isUnset(generated.path().get(entity))) {
                BasicType type = ((BasicMapping) generated.path().last().mapping()).type();
                Object stored = ids.next(generated.generation(), type, work.sql());
                if (stored != null) {
                    Paths.set(generated.path(), entity, type.toJava(stored));
                }
            }
        }
    }

    static void forgetGeneratedId(EntityType type, Object entity) {
        type.identity()
                .generated()
                .forEach(id ->
                        Paths.set(id.path(), entity, Paths.emptyValue(id.path().last())));
    }
}
