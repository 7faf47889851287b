package io.athanor.internal.state;

import io.athanor.internal.access.ReferenceHook;
import io.athanor.internal.access.References;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Slot;
import io.athanor.internal.model.ValueMapping;
import jakarta.persistence.EntityNotFoundException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The hook of a lazy reference that knows its entity's natural key, and not yet its id. */
public final class KeyReference extends ReferenceHook {

    private final Entry entry;
    private final Object naturalKey;
    private final Set<String> freeGetters;
    private final Runnable resolve;

    public KeyReference(Entry entry, Object naturalKey, EntityAccess access, Runnable resolve) {
        this.entry = entry;
        this.naturalKey = naturalKey;
        this.freeGetters = access.gettersOfNaturalKey();
        this.resolve = resolve;
    }

    /** Null if the value is anything else. */
    public static @Nullable KeyReference of(@Nullable Object value) {
        return value != null && References.hook(value) instanceof KeyReference reference ? reference : null;
    }

    public static List<Slot> slotsOf(EntityType type) {
        return type.naturalKey().stream()
                .flatMap(attribute -> ((ValueMapping) attribute.mapping()).slots().stream())
                .toList();
    }

    public Entry entry() {
        return entry;
    }

    public Object naturalKey() {
        return naturalKey;
    }

    @Override
    public boolean lacksId() {
        return true;
    }

    @Override
    public void load() {
        resolve.run();
        if (!entry.hasKey()) {
            throw notFound();
        }
        References.load(entry.entity());
    }

    public EntityNotFoundException notFound() {
        return new EntityNotFoundException("There is no " + entry.type() + " with "
                + entry.type().names().value("the natural key", naturalKey, "that natural key")
                + ". Persist one, or use findByKey to ask first.");
    }

    @Override
    public Set<String> freeGetters() {
        return freeGetters;
    }

    @Override
    public String description() {
        return "This " + entry.type();
    }
}
