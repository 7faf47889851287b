package io.athanor.internal.query.plan;

import io.athanor.internal.model.Slot;
import java.util.List;

/**
 * Where some slots of a row are in the result. Each column is read as the type of its slot.
 *
 * @param columns one for each slot
 */
public record RowShape(List<Slot> slots, int[] columns) {}
