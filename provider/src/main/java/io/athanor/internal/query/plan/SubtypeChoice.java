package io.athanor.internal.query.plan;

import io.athanor.Loading;
import io.athanor.internal.model.EntityType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How one query loads the slots of subclasses, over what the mapping says.
 *
 * @param all for the classes that are not named; null to leave it to the mapping
 */
public record SubtypeChoice(@Nullable Loading all, Map<EntityType, Loading> named) {
    public static final SubtypeChoice MAPPED = new SubtypeChoice(null, Map.of());

    /** Null if nobody has made a choice. */
    public @Nullable Loading of(EntityType subtype) {
        Loading chosen = named.getOrDefault(subtype, all);
        return chosen != null ? chosen : subtype.subtypeLoading();
    }
}
