package io.athanor.spi;

import io.athanor.internal.access.FieldHook;
import io.athanor.internal.access.FieldWatcher;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * What enhanced classes call around each use of an entity's field. It is public for their sake; applications have no
 * use for it. The enhancer turns {@code book.title = text} into the likes of
 *
 * <pre>{@code
 * if (!TITLE.write(book, text, null)) {
 *     book.title = text;
 * }
 * }</pre>
 */
public final class EnhancedField {
    private final FieldHook hook;

    private EnhancedField(FieldHook hook) {
        this.hook = hook;
    }

    /** The bootstrap method of the constant that stands for a field. */
    public static EnhancedField of(MethodHandles.Lookup caller, String name, Class<?> constantType, Class<?> owner) {
        return new EnhancedField(FieldHook.of(owner, name));
    }

    /** Comes before each read. */
    public void beforeRead(Object owner) {
        hook.touch(owner);
    }

    /** Gives the result of a read of a collection or a map. */
    public @Nullable Object view(Object owner, @Nullable Object collection) {
        FieldWatcher watcher = hook.watcherOf(owner);
        return watcher == null || collection == null ? collection : watcher.view(owner, collection);
    }

    /**
     * Comes before each write.
     *
     * @param underConstruction the object whose constructor does the writing, if one does
     * @return whether the value has been dealt with, so that the caller must not assign it
     */
    public boolean write(Object owner, @Nullable Object value, @Nullable Object underConstruction) {
        hook.beforeWrite(owner);
        FieldWatcher watcher = hook.watcherOf(owner);
        if (watcher != null) {
            watcher.write(owner, value, owner == underConstruction);
        }
        return watcher != null;
    }

    /** Comes at the end of a constructor that may have written the field. */
    public void constructed(Object owner) {
        FieldWatcher watcher = hook.watcherOf(owner);
        if (watcher != null) {
            watcher.constructed(owner);
        }
    }
}
