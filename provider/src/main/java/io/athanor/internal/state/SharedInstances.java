package io.athanor.internal.state;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Rows;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one instance of each row of the {@code @Immutable(shared = true)} entities, for all of a factory's sessions.
 *
 * <p>An instance answers for its row only if nobody has been writing its hierarchy since the read of that row began. After
 * a write it is kept, but in doubt: the row is read again, and if it is as it was, the same instance goes on.
 */
public final class SharedInstances {
    /** The time of a read that proves nothing about what the table holds. */
    public static final long NEVER = -1;

    /** @param readSince the time before the row was last read */
    public record Instance(
            EntityType type, Object entity, @Nullable Object[] row, long readSince) {}

    private static final class Hierarchy {
        final Map<Object, Instance> instances = new ConcurrentHashMap<>();
        final AtomicInteger writers = new AtomicInteger();
        final AtomicLong lastWritten = new AtomicLong();

        boolean vouchesFor(Instance instance) {
            return writers.get() == 0 && instance.readSince() >= lastWritten.get();
        }
    }

    private final Map<EntityType, Hierarchy> byRoot = new ConcurrentHashMap<>();
    private final AtomicLong clock = new AtomicLong();

    private Hierarchy of(EntityType type) {
        return byRoot.computeIfAbsent(type.root(), root -> new Hierarchy());
    }

    /** It starts at 0, and moves when a write ends. */
    public long now() {
        return clock.get();
    }

    /** Null if there is none, or it is in doubt. */
    public @Nullable Instance get(EntityType type, Object key) {
        if (!type.shared()) {
            return null;
        }
        Hierarchy hierarchy = of(type);
        Instance instance = hierarchy.instances.get(key);
        return instance != null && hierarchy.vouchesFor(instance) ? instance : null;
    }

    /** Whether this object is a row's instance, in doubt or not. */
    public boolean holds(EntityType type, Object key, Object entity) {
        Instance instance = of(type).instances.get(key);
        return instance != null && instance.entity() == entity;
    }

    /**
     * The instance for a row that has just been read.
     *
     * @param maker makes a whole entity of the row, if the one that is known has other values
     */
    public Instance share(EntityType type, Object key, @Nullable Object[] row, long readSince, Supplier<Object> maker) {
        Hierarchy hierarchy = of(type);
        while (true) {
            Instance known = hierarchy.instances.get(key);
            if (known != null && hierarchy.vouchesFor(known)) {
                return known;
            }
            boolean same = known != null && known.type() == type && Rows.same(known.row(), row);
            Instance read = new Instance(type, known != null && same ? known.entity() : maker.get(), row, readSince);
            if (known != null && known.readSince() > readSince) {
                return read;
            }
            if (known == null
                    ? hierarchy.instances.putIfAbsent(key, read) == null
                    : hierarchy.instances.replace(key, known, read)) {
                return read;
            }
        }
    }

    public void remove(EntityType type, Object key) {
        of(type).instances.remove(key);
    }

    /** Called before rows of the hierarchy may change. Its instances are in doubt from then on. */
    public void beginWrite(EntityType root) {
        of(root).writers.incrementAndGet();
    }

    /** Called once for each {@link #beginWrite}, when the transaction has ended. */
    public void endWrite(EntityType root) {
        doubt(root);
        of(root).writers.decrementAndGet();
    }

    /** Has each row of the hierarchy read again before its instance is used. */
    public void doubt(EntityType root) {
        of(root).lastWritten.accumulateAndGet(clock.incrementAndGet(), Math::max);
    }
}
