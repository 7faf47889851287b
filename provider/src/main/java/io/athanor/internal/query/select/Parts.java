package io.athanor.internal.query.select;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What has been said of a select. It shares all but its last part with the select before it, so adding copies nothing. */
public final class Parts {
    static final Parts NONE = new Parts(null, null, false);

    private final @Nullable Parts before;
    private final SelectValue.@Nullable Part last;
    private final boolean projected;

    private Parts(@Nullable Parts before, SelectValue.@Nullable Part last, boolean projected) {
        this.before = before;
        this.last = last;
        this.projected = projected;
    }

    Parts plus(SelectValue.Part part) {
        return new Parts(this, part, projected || part instanceof SelectValue.Projected);
    }

    /** Whether something other than the entity is selected. */
    boolean isProjected() {
        return projected;
    }

    public List<SelectValue.Part> inOrder() {
        List<SelectValue.Part> parts = new ArrayList<>();
        for (Parts rest = this; rest != null && rest.last != null; rest = rest.before) {
            parts.add(rest.last);
        }
        Collections.reverse(parts);
        return parts;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Parts that && inOrder().equals(that.inOrder());
    }

    @Override
    public int hashCode() {
        return inOrder().hashCode();
    }
}
