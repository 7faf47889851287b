package io.athanor.internal.session.query;

import io.athanor.internal.load.ResultReader;
import io.athanor.internal.query.plan.MutationPlan;
import io.athanor.internal.query.plan.ReadOptions;
import io.athanor.internal.query.plan.SelectPlan;
import io.athanor.internal.query.plan.SubtypeChoice;
import io.athanor.internal.query.translate.QueryTranslator;
import io.athanor.internal.model.Model;
import io.athanor.internal.query.plan.FetchPlan;
import io.athanor.internal.query.resolve.Binding;
import io.athanor.internal.query.resolve.ResolvedQuery;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Sentence;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import io.athanor.internal.query.tree.Statement;

/**
 * A query as all its uses share it: resolved once, and translated once for each way of running it. Those ways differ in
 * their options, and in the classes of any arguments that do not fit the types inferred for them.
 */
final class CompiledQuery {
    /** Each this much of a query's size counts as one more query in the cache. */
    private static final int SIZE_PER_WEIGHT = 2_000;

    private static final int MOST_PLANS = 64;

    record Reader(SelectPlan plan, ResultReader results) {}

    /** @param classes by binding; none if all arguments fit */
    record Arguments(List<@Nullable Object> values, List<@Nullable Class<?>> classes) {}

    private record Variant(List<@Nullable Class<?>> classes, @Nullable ReadOptions options) {}

    private final Sentence sentence;
    private final @Nullable String text;
    private final Model model;
    private final ResolvedQuery resolved;
    private final List<List<Binding>> uses = new ArrayList<>();
    private final List<QueryParameter<?>> parameters = new ArrayList<>();
    private final Map<Variant, Object> variants = new ConcurrentHashMap<>(2);
    private volatile @Nullable Object usual;
    private volatile ResultForm lastForm = ResultForm.AS_SELECTED;

    /** @param names of the parameters that the text has; none for a criteria query */
    CompiledQuery(Sentence sentence, @Nullable String text, List<Object> names, Model model) {
        this.sentence = sentence;
        this.text = text;
        this.model = model;
        this.resolved = resolve(List.of());
        for (Binding binding : resolved.bindings()) {
            while (uses.size() <= binding.input()) { uses.add(new ArrayList<>(1)); }
            uses.get(binding.input()).add(binding);
        }
        for (Object name : names) { parameters.add(QueryParameter.of(name, expectedClass(parameters.size()))); }
    }

    private ResolvedQuery resolve(List<@Nullable Class<?>> classes) {
        try {
            return ResolvedQuery.of(sentence, model, classes);
        } catch (QueryFault fault) {
            throw fault.in(text);
        }
    }

    private List<Binding> uses(int input) { return input < uses.size() ? uses.get(input) : List.of(); }

    private Class<?> expectedClass(int input) {
        for (Binding use : uses(input)) {
            Class<?> expected = use.expectedClass();
            if (expected != null) { return expected; }
        }
        return Object.class;
    }

    ResolvedQuery resolved() { return resolved; }

    List<QueryParameter<?>> parameters() { return parameters; }

    boolean isSelect() { return resolved.statement() instanceof Statement.Query; }

    /** What it selects, if no class is asked for. */
    Class<?> resultType() { return resolved.statement() instanceof Statement.Query query ? query.type().javaType() : Object.class; }

    int weight() { return 1 + (text != null ? text.length() : resolved.bindings().size() * 20) / SIZE_PER_WEIGHT; }

    ResultForm form(Class<?> resultClass) {
        ResultForm form = lastForm;
        if (form.resultClass() != resultClass) {
            try {
                form = ResultForm.of(resolved, resultClass);
            } catch (QueryFault fault) {
                throw fault.in(text);
            }
            lastForm = form;
        }
        return form;
    }

    /**
     * @param parameter null for a value of a criteria query, where text may stand for a number and the like
     * @throws IllegalArgumentException if the value cannot stand in each place where the input is used
     */
    void check(int input, @Nullable Object value, jakarta.persistence.@Nullable Parameter<?> parameter) {
        for (Binding use : uses(input)) {
            Class<?> misfit = use.misfit(value, model, parameter == null);
            if (misfit != null) {
                throw new IllegalArgumentException((parameter == null ? "A value in the query" : "The parameter " + Parameters.describe(parameter))
                        + " is a " + misfit.getName() + ", but its place calls for " + use.describe() + ".");
            }
        }
    }

    Arguments arguments(@Nullable Object[] inputs) {
        List<Binding> bindings = resolved.bindings();
        List<@Nullable Object> values = new ArrayList<>(bindings.size());
        boolean fit = true;
        for (Binding binding : bindings) {
            Object argument = binding.argument(inputs[binding.input()], model);
            fit &= binding.fits(binding.argumentClass(argument));
            values.add(argument);
        }
        if (fit) { return new Arguments(values, List.of()); }
        List<@Nullable Class<?>> classes = new ArrayList<>(values.size());
        for (int i = 0; i < values.size(); i++) { classes.add(bindings.get(i).argumentClass(values.get(i))); }
        return new Arguments(values, classes);
    }

    /** @param options null for the usual ones */
    Reader reader(Arguments arguments, @Nullable ReadOptions options, Queries queries) { return (Reader) plan(arguments, options, queries); }

    MutationPlan mutation(Arguments arguments, Queries queries) { return (MutationPlan) plan(arguments, null, queries); }

    /** Two threads may both translate; either result will do. */
    private Object plan(Arguments arguments, @Nullable ReadOptions options, Queries queries) {
        List<@Nullable Class<?>> classes = arguments.classes();
        Variant variant = classes.isEmpty() && options == null ? null : new Variant(classes, options);
        Object plan = variant == null ? usual : variants.get(variant);
        if (plan != null) { return plan; }
        plan = translate((classes.isEmpty() ? resolved : resolve(classes)).statement(), options, queries.translator());
        if (variant == null) {
            usual = plan;
        } else {
            if (variants.size() >= MOST_PLANS) { variants.clear(); }
            variants.put(variant, plan);
        }
        return plan;
    }

    private static Object translate(Statement statement, @Nullable ReadOptions options, QueryTranslator translator) {
        if (!(statement instanceof Statement.Query query)) { return translator.mutation(statement); }
        SelectPlan plan = translator.select(query, options != null ? options : new ReadOptions(false, null, SubtypeChoice.MAPPED, FetchPlan.NONE));
        return new Reader(plan, new ResultReader(plan.selections(), plan.repeatsResults()));
    }
}
