package io.athanor.internal.query.resolve;

import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.QueryType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each use of a parameter an argument of its own, so that each can have the type of its place. */
final class Inputs {
    private final Model model;
    private final List<@Nullable Class<?>> argumentClasses;
    private final List<Binding> bindings = new ArrayList<>();
    private int firstInput;

    Inputs(Model model, List<@Nullable Class<?>> argumentClasses) {
        this.model = model;
        this.argumentClasses = argumentClasses;
    }

    List<Binding> bindings() {
        return List.copyOf(bindings);
    }

    /** See {@link Term.Fragment#firstInput}. Returns what held before. */
    int countFrom(int first) {
        int before = firstInput;
        firstInput = first;
        return before;
    }

    Expression.Parameter use(Term.Input input, Binding.Mode mode) {
        int index = bindings.size();
        Class<?> known = argumentClass(index) != null ? argumentClass(index) : input.declared();
        QueryType type = switch (mode) {
            case NULLNESS, SIZE -> QueryType.INTEGER;
            case CLASS -> QueryType.UNKNOWN;
            default -> known == null ? QueryType.UNKNOWN : typeOf(known);
        };
        bindings.add(new Binding(firstInput + input.index(), mode, type));
        return parameter(index);
    }

    /** The use with the type that its place calls for, unless the argument is known not to be of that type. */
    Expression.Parameter retype(Expression.Parameter use, QueryType type) {
        Class<?> actual = argumentClass(use.index());
        Binding binding = bindings.get(use.index());
        boolean derived = binding.mode() == Binding.Mode.NULLNESS || binding.mode() == Binding.Mode.SIZE;
        if (derived || (actual != null && !Types.holds(type, actual))) {
            return use;
        }
        bindings.set(use.index(), new Binding(binding.input(), binding.mode(), type));
        return parameter(use.index());
    }

    /** Marks a use in arithmetic, where the argument's own class decides the result. */
    Expression.Parameter operand(Expression.Parameter use, QueryType otherwise) {
        Binding binding = bindings.get(use.index());
        if (binding.mode() == Binding.Mode.VALUE) {
            QueryType type = Types.isUnknown(use.type()) ? otherwise : use.type();
            bindings.set(use.index(), new Binding(binding.input(), Binding.Mode.OPERAND, type));
        }
        return parameter(use.index());
    }

    QueryType typeOf(Class<?> javaType) {
        EntityType entity = model.entity(javaType);
        if (entity != null) {
            return new QueryType.Entity(entity);
        }
        BasicType basic = BasicTypes.of(javaType);
        if (basic == null || javaType.isEnum()) {
            basic = model.basicType(javaType);
        }
        return basic == null ? QueryType.UNKNOWN : new QueryType.Basic(basic);
    }

    private @Nullable Class<?> argumentClass(int index) {
        return index < argumentClasses.size() ? argumentClasses.get(index) : null;
    }

    private Expression.Parameter parameter(int index) {
        Binding binding = bindings.get(index);
        return new Expression.Parameter(index, binding.type(), binding.mode() == Binding.Mode.LIST);
    }
}
