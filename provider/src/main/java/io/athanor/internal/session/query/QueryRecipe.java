package io.athanor.internal.session.query;

import io.athanor.internal.session.context.QueryContext;
import jakarta.persistence.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that a JPQL or criteria query is made from.
 *
 * @param inputs for each input of the compiled query, its {@code Parameter} or, from the Criteria API, its value
 */
record QueryRecipe(Queries queries, CompiledQuery compiled, List<?> inputs, ResultForm form)
        implements QueryDefinition {

    List<Parameter<?>> parameters() {
        List<Parameter<?>> parameters = new ArrayList<>(inputs.size());
        for (Object input : inputs) {
            if (input instanceof Parameter<?> parameter) {
                parameters.add(parameter);
            }
        }
        return parameters;
    }

    /** Where each of the {@link #parameters} is among the inputs. */
    int[] parameterInputs() {
        int[] positions = new int[inputs.size()];
        int count = 0;
        for (int i = 0; i < positions.length; i++) {
            if (inputs.get(i) instanceof Parameter) {
                positions[count++] = i;
            }
        }
        return count == positions.length ? positions : Arrays.copyOf(positions, count);
    }

    @Override
    public BaseQuery<?, ?> create(QueryContext context, @Nullable Class<?> resultClass) {
        boolean same = resultClass == null || resultClass == form.resultClass() || resultClass == Object.class;
        return new TreeQuery<>(
                context,
                same
                        ? this
                        : new QueryRecipe(
                                queries, compiled, inputs, compiled.form(Objects.requireNonNull(resultClass))));
    }

    @Override
    public Class<?> resultType() {
        return form.resultClass() == Object.class ? compiled.resultType() : form.resultClass();
    }

    @Override
    public Map<String, @Nullable Object> hints() {
        return Map.of();
    }
}
