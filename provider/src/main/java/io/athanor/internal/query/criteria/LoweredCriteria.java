package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Sentence;
import jakarta.persistence.criteria.Selection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a criteria query, update or delete said at one moment.
 *
 * @param sentence equal for queries that differ only in their values
 * @param inputs by {@link Term.Input#index}: a {@code ParameterExpression}, or the value itself
 * @param elements the select items, which are also the keys of a tuple
 * @param resultClass {@code Tuple} or an array to gather the items in; {@code Object} to leave them as they are
 */
public record LoweredCriteria(
        Sentence sentence, List<@Nullable Object> inputs, List<Selection<?>> elements, Class<?> resultClass) {

    /** @throws IllegalArgumentException if Athanor's builder did not make it */
    public static LoweredCriteria of(@Nullable Object criteria) {
        Lowering lowering = new Lowering();
        if (criteria instanceof ResultQuery query) {
            Sentence sentence = query.lower(lowering);
            return new LoweredCriteria(sentence, lowering.inputs(), query.elements(), query.resultClass());
        }
        if (criteria instanceof BulkNode<?> bulk) {
            Sentence sentence = bulk.lower(lowering);
            return new LoweredCriteria(sentence, lowering.inputs(), List.of(), Object.class);
        }
        throw Node.foreign(criteria);
    }
}
