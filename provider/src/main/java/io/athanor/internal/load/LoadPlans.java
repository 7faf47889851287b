package io.athanor.internal.load;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Slot;
import io.athanor.internal.query.plan.KeyedPlan;
import io.athanor.internal.query.translate.LoadQueries;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.sql.tree.RowLock;
import io.athanor.internal.state.PerEntity;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The plans that load by key, each with its reader. One factory's sessions share them. */
public final class LoadPlans {

    /**
     * Which entities to load, and how much of them.
     *
     * @param by the slots that the keys are of
     * @param beyond a supertype whose slots are loaded already, or null
     * @param via a relationship whose condition they must meet, or null
     */
    record Entities(
            EntityType type,
            List<Slot> by,
            @Nullable EntityType beyond,
            boolean classOnly,
            @Nullable ReferenceMapping via) {

        static Entities by(EntityType type, List<Slot> slots) {
            return new Entities(type, slots, null, false, null);
        }

        static Entities targetsOf(ReferenceMapping reference) {
            return new Entities(
                    reference.target(),
                    reference.targetSlots(),
                    null,
                    false,
                    reference.relationship().condition() == null ? null : reference);
        }

        static Entities byId(EntityType type) {
            return rest(type, null);
        }

        static Entities rest(EntityType type, @Nullable EntityType loadedAs) {
            return new Entities(type, type.identity().slots(), loadedAs, false, null);
        }

        static Entities classOnly(EntityType type) {
            return new Entities(type, type.identity().slots(), null, true, null);
        }
    }

    private record Locked(Entities what, @Nullable RowLock lock) {}

    private final LoadQueries queries;
    private final Map<Entities, KeyedRead<RowReader>> parts = new ConcurrentHashMap<>();
    private final Map<Locked, KeyedRead<EntityReader>> locking = new ConcurrentHashMap<>();
    private final Map<Locked, KeyedRead<RowReader>> versions = new ConcurrentHashMap<>();
    private final PerEntity<KeyedRead<EntityReader>> byId;
    private final Map<Entities, KeyedRead<EntityReader>> entities = new ConcurrentHashMap<>();
    private final Map<CollectionMapping, KeyedRead<List<CollectionReader>>> collections = new ConcurrentHashMap<>();

    public LoadPlans(Model model, SqlSyntax syntax) {
        this.queries = new LoadQueries(model, syntax);
        this.byId = new PerEntity<>(model, type -> prepare(Entities.byId(type), null));
    }

    KeyedRead<EntityReader> entities(Entities what, @Nullable RowLock lock) {
        if (lock != null) {
            return locking.computeIfAbsent(new Locked(what, lock), key -> prepare(what, lock));
        }
        return what.beyond() == null
                        && what.via() == null
                        && !what.classOnly()
                        && what.type().identity().is(what.by())
                ? byId.get(what.type())
                : entities.computeIfAbsent(what, w -> prepare(w, null));
    }

    private KeyedRead<EntityReader> prepare(Entities what, @Nullable RowLock lock) {
        KeyedPlan plan;
        if (what.classOnly()) {
            plan = queries.classes(what.type(), what.by());
        } else if (what.via() != null) {
            plan = queries.targets(what.via());
        } else if (what.beyond() != null) {
            plan = queries.subclassSlots(what.type(), what.beyond());
        } else {
            plan = queries.entities(what.type(), what.by(), lock);
        }
        return new KeyedRead<>(plan, new EntityReader(plan.entity(), what.classOnly()), what.by());
    }

    /** With a reader for each of the collection's siblings, which come in the same statement. */
    KeyedRead<List<CollectionReader>> collection(CollectionMapping mapping) {
        return collections.computeIfAbsent(firstSibling(mapping), m -> withReaders(queries.collections(m.siblings())));
    }

    /** Stands for all the collections that come in one statement. */
    static CollectionMapping firstSibling(CollectionMapping mapping) {
        return mapping.partition() == null ? mapping : mapping.siblings().get(0);
    }

    /** The conditions are the application's and without number, so this plan is not kept. */
    KeyedRead<List<CollectionReader>> collection(CollectionMapping mapping, Condition condition, int arguments) {
        return withReaders(queries.collection(mapping, condition, arguments));
    }

    private static KeyedRead<List<CollectionReader>> withReaders(KeyedPlan plan) {
        return new KeyedRead<>(
                plan, plan.collections().stream().map(CollectionReader::new).toList(), List.of());
    }

    /** Reads some slots of entities, with their ids. */
    KeyedRead<RowReader> slots(EntityType type, List<Slot> slots) {
        return parts.computeIfAbsent(Entities.by(type, slots), what -> {
            KeyedPlan plan = queries.slots(type, slots);
            return new KeyedRead<>(
                    plan,
                    new RowReader(plan.entity().row(), type.slots()),
                    type.identity().slots());
        });
    }

    KeyedRead<RowReader> versions(EntityType type, @Nullable RowLock lock) {
        return versions.computeIfAbsent(new Locked(Entities.byId(type), lock), key -> {
            KeyedPlan plan = queries.versions(type, lock);
            return new KeyedRead<>(
                    plan,
                    new RowReader(plan.entity().row(), type.slots()),
                    type.identity().slots());
        });
    }
}
