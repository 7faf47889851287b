package io.athanor.internal.state;

import io.athanor.internal.access.Property;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Through;
import java.util.List;

/** Gives the {@code @Through} fields that the application has left null their read-only views. */
public final class ThroughFields {

    private ThroughFields() {}

    public static void fill(EntityType type, Object entity) {
        List<Through> throughs = type.throughs();
        for (int i = 0; i < throughs.size(); i++) {
            Property field = throughs.get(i).field();
            if (field != null && field.get(entity) == null) {
                field.set(entity, ThroughView.of(throughs.get(i), entity));
            }
        }
    }
}
