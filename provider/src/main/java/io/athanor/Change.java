package io.athanor;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one attribute differs from what is stored.
 *
 * <pre>{@code
 * Change title = session.changes(book).get("title");
 * audit(title.oldValue(), title.newValue());
 * }</pre>
 */
public interface Change {

    /** What is stored. Null for a collection, of which {@link #added} and {@link #removed} tell. */
    @Nullable
    Object oldValue();

    /** What the attribute holds now. */
    @Nullable
    Object newValue();

    /** The elements that have come into a collection; empty for any other attribute. */
    List<Object> added();

    /** The elements that have left a collection; empty for any other attribute. */
    List<Object> removed();
}
