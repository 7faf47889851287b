package io.athanor.internal.lifecycle;

import io.athanor.internal.flush.Workspace;
import io.athanor.internal.load.Loader;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.IdOf;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Rows;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.Paths;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Brings each {@code @IdOf} attribute and its relationship into step: whichever has changed is followed by the other. */
final class IdOfSync {

    private record Pair(Entry entry, IdOf attributes) {}

    private final Workspace work;

    /** The key on which the two last agreed. Where this is silent, that is the stored one. */
    private final Map<Pair, @Nullable Object> agreed = new HashMap<>(0);

    IdOfSync(Workspace work) {
        this.work = work;
    }

    boolean remembers(Entry entry) {
        return !agreed.isEmpty()
                && entry.type().idOfs().stream().anyMatch(idOf -> agreed.containsKey(new Pair(entry, idOf)));
    }

    void forget() {
        agreed.clear();
    }

    void sync(Entry entry) {
        for (IdOf idOf : Objects.requireNonNull(entry.loadedAs()).idOfs()) {
            sync(entry, idOf);
        }
    }

    private void sync(Entry entry, IdOf idOf) {
        Object entity = entry.entity();
        ReferenceMapping reference = (ReferenceMapping) idOf.reference().mapping();
        Pair pair = new Pair(entry, idOf);
        Object former = agreed.containsKey(pair) || entry.row().length == 0
                ? agreed.get(pair)
                : Rows.key(entry.row(), reference.slots());
        Object target = idOf.reference().get(entity);
        Entry targetEntry = target == null ? null : work.context().entryOf(reference.target(), target);
        boolean awaitsKey = target != null
                && (targetEntry != null
                        ? !targetEntry.hasKey()
                        : Persist.lacksGeneratedId(reference.target().identity(), target));
        Object targetKey = target == null || awaitsKey ? null : reference.keyOf(target);
        Object idKey = idOf.keyOf(entity);
        if (awaitsKey) {
            // An early insert may store the target's key before the next look, which must still see it as the change.
            agreed.put(pair, former);
            return;
        }
        if (Objects.equals(idKey, targetKey) && Objects.equals(idKey, former)) {
            return;
        }
        boolean targetChanged = !Objects.equals(targetKey, former);
        if (!targetChanged
                && target == null
                && entry.row().length > 0
                && idOf.id().matches(entity, entry.row())) {
            return; // A condition hides the target.
        }
        if (!targetChanged) {
            idOf.reference().set(entity, idKey == null ? null : referenceTo(reference.target(), idKey));
        } else if (idKey == null || idKey.equals(former) || idKey.equals(targetKey)) {
            BasicType type = ((BasicMapping) idOf.id().mapping()).type();
            idOf.id()
                    .set(
                            entity,
                            targetKey == null ? Paths.emptyValue(idOf.id()) : type.toJava(Rows.part(targetKey, 0)));
        } else {
            throw new IllegalStateException(idOf.id() + " and " + idOf.reference()
                    + " have both been changed, to different targets. Set one, and the other follows.");
        }
        agreed.put(pair, targetChanged ? targetKey : idKey);
    }

    private Object referenceTo(EntityType type, Object key) {
        Entry entry = work.loader().reference(type, key);
        if (entry == null) {
            throw Loader.notFound(type, key);
        }
        return entry.entity();
    }
}
