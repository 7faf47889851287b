package io.athanor.internal.flush;

import io.athanor.internal.model.Attribute;
import io.athanor.internal.state.Entry;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The versions that entities had before a transaction raised them. An entity that kept a version which was rolled back
 * would pass for up to date once another transaction has raised its row to the same.
 *
 * <p>Entities are held weakly, so that flush and clear keep a batch job's memory flat. It is synchronized, because a timeout
 * restores the versions on another thread.
 */
public final class CommittedVersions {
    /** How many rows are also known by their keys, for the sake of instances that are read after the first was let go. */
    private static final int MOST_ROWS = 10_000;

    private static final int LEAST_TO_PURGE = 1024;

    private record Row(Attribute version, Object key) {}

    private static final class Earlier extends WeakReference<Object> {
        final Attribute attribute;
        final @Nullable Object key;
        final @Nullable Object version;

        Earlier(Object entity, Attribute attribute, @Nullable Object key) {
            super(entity);
            this.attribute = attribute;
            this.key = key;
            this.version = attribute.get(entity);
        }
    }

    /** Oldest first. An entity may be in it more than once. */
    private List<Earlier> entities = new ArrayList<>(0);

    private final Map<Row, Earlier> rows = new HashMap<>(0);
    private int indexed;
    private int purgeAt = LEAST_TO_PURGE;

    /** Called before a new entity is given its first version. */
    public void beforeStart(Object entity, @Nullable Attribute version) {
        if (version != null && !(version.get(entity) instanceof Number)) {
            add(new Earlier(entity, version, null));
        }
    }

    /** Called before the entities are shown the versions that have been written. */
    void beforeRaising(List<EntityChange> changes) {
        for (EntityChange change : changes) {
            Attribute version = change.entry.type().hierarchy().version();
            if (version != null && change.modified && change.before != null && change.after != null) {
                add(new Earlier(change.entry.entity(), version, change.entry.key()));
            }
        }
    }

    /** Notes which of the entries that are about to be detached were read from a row with a raised version. */
    public synchronized void beforeLettingGo(Collection<Entry> entries) {
        index();
        if (rows.isEmpty()) {
            return;
        }
        for (Entry entry : entries) {
            Attribute version = entry.type().hierarchy().version();
            if (version != null
                    && entry.hasKey()
                    && entry.isLoaded()
                    && rows.containsKey(new Row(version, entry.key()))) {
                add(new Earlier(entry.entity(), version, entry.key()));
            }
        }
    }

    private synchronized void add(Earlier earlier) {
        entities.add(earlier);
        if (entities.size() >= purgeAt) {
            index();
            Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
            entities.removeIf(each -> {
                Object entity = each.get();
                return entity == null || !seen.add(entity);
            });
            indexed = entities.size();
            purgeAt = Math.max(LEAST_TO_PURGE, 4 * entities.size());
        }
    }

    private void index() {
        for (; indexed < entities.size() && rows.size() < MOST_ROWS; indexed++) {
            Earlier earlier = entities.get(indexed);
            if (earlier.key != null) {
                rows.putIfAbsent(new Row(earlier.attribute, earlier.key), earlier);
            }
        }
    }

    /** Gives the entities their versions back. If the outcome is in doubt that is safe too: a merge can only be refused. */
    public synchronized void restore() {
        index();
        for (int i = entities.size() - 1; i >= 0; i--) {
            Earlier earlier = entities.get(i);
            Object entity = earlier.get();
            if (entity != null) {
                Earlier first = earlier.key == null
                        ? earlier
                        : rows.getOrDefault(new Row(earlier.attribute, earlier.key), earlier);
                earlier.attribute.set(entity, first.version);
            }
        }
        entities.clear(); // A retry may give them newer ones before this session hears of the rollback.
        indexed = 0;
    }

    /** The transaction has ended. */
    public synchronized void forget() {
        if (!entities.isEmpty() || !rows.isEmpty()) {
            entities = new ArrayList<>(0);
            rows.clear();
            indexed = 0;
            purgeAt = LEAST_TO_PURGE;
        }
    }
}
