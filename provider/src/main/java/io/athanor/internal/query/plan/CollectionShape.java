package io.athanor.internal.query.plan;

import io.athanor.internal.model.CollectionMapping;
import java.util.List;

/**
 * One element of a collection in the result. There is none where the foreign key is null.
 *
 * @param row the slots of the collection row that the foreign key, the index and the element have
 * @param entities the element, if it is an entity, and any others that the same JDBC row holds for the collection row
 */
public record CollectionShape(CollectionMapping mapping, RowShape row, List<EntityShape> entities) {}
