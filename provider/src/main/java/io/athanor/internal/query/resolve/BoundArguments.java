package io.athanor.internal.query.resolve;

import io.athanor.internal.model.Model;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of one execution.
 *
 * @param classes of the values, by binding; none if all fit the types that were inferred for them
 */
public record BoundArguments(List<@Nullable Object> values, List<@Nullable Class<?>> classes) {

    /** @param inputs by {@link Binding#input}; each has passed its {@linkplain Binding#check check} */
    public static BoundArguments of(List<Binding> bindings, @Nullable Object[] inputs, Model model) {
        List<@Nullable Object> values = new ArrayList<>(bindings.size());
        boolean fit = true;
        for (Binding binding : bindings) {
            Object argument = binding.argument(inputs[binding.input()], model);
            fit &= binding.fits(binding.argumentClass(argument));
            values.add(argument);
        }
        if (fit) {
            return new BoundArguments(values, List.of());
        }
        List<@Nullable Class<?>> classes = new ArrayList<>(values.size());
        for (int i = 0; i < values.size(); i++) {
            classes.add(bindings.get(i).argumentClass(values.get(i)));
        }
        return new BoundArguments(values, classes);
    }
}
