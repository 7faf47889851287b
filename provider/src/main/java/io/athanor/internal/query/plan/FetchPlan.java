package io.athanor.internal.query.plan;

import io.athanor.internal.model.Attribute;
import java.util.List;

/**
 * What must be loaded, starting from an entity or an embedded value, before a result is handed out: fetch joins that
 * are not joined in SQL, and entity graphs. Whatever is still missing takes one statement for each step.
 */
public record FetchPlan(List<Step> steps) {

    public static final FetchPlan NONE = new FetchPlan(List.of());

    /**
     * @param attribute skipped for an owner of a class that does not have it
     * @param next from the attribute's value, or from each of its elements
     * @param keys from each key of a map
     */
    public record Step(Attribute attribute, FetchPlan next, FetchPlan keys) {}
}
