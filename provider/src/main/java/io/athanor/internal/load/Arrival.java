package io.athanor.internal.load;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.state.Entry;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Slots of an entity that have been read and are yet to be set on it.
 *
 * @param from the class that was loaded before; null for none
 * @param to the class that is loaded with them; null if the entity has only its id
 * @param deferred the slots that were left out until their first touch
 */
record Arrival(
        Entry entry,
        Kind kind,
        @Nullable EntityType from,
        @Nullable EntityType to,
        BitSet deferred) {

    static final BitSet NOTHING_DEFERRED = new BitSet(0);

    enum Kind {
        /** The session did not have the entity. */
        NEW,
        /** It had a lazy reference. */
        MORE,
        /** It had the entity, and reads all of it again. */
        REFRESH,
        /** It had the entity, and has found a newer row. The collections stay. */
        NEWER_ROW
    }

    /** Whether the application had the entity, loaded, before. */
    boolean isAgain() {
        return kind == Kind.REFRESH || kind == Kind.NEWER_ROW;
    }

    /** The part of one of the entity's lists that this adds. */
    <T> List<T> added(Function<EntityType, List<T>> list) {
        if (to == null) {
            return List.of();
        }
        List<T> all = list.apply(to);
        return from == null ? all : all.subList(list.apply(from).size(), all.size());
    }
}
