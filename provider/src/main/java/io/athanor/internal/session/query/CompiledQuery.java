package io.athanor.internal.session.query;

import io.athanor.internal.load.ResultReader;
import io.athanor.internal.model.Model;
import io.athanor.internal.query.plan.MutationPlan;
import io.athanor.internal.query.plan.ReadOptions;
import io.athanor.internal.query.plan.SelectPlan;
import io.athanor.internal.query.resolve.Binding;
import io.athanor.internal.query.resolve.BoundArguments;
import io.athanor.internal.query.resolve.Counts;
import io.athanor.internal.query.resolve.ResolvedQuery;
import io.athanor.internal.query.syntax.Limits;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.translate.QueryTranslator;
import io.athanor.internal.query.tree.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A query as all its uses share it: resolved once, and translated once for each way of running it. Those ways differ in
 * their options, and in the classes of any arguments that do not fit the types inferred for them.
 */
final class CompiledQuery {
    /** Each this much of a query's size counts as one more query in the cache. */
    private static final int SIZE_PER_WEIGHT = 2_000;

    private static final int MOST_PLANS = 64;

    record Reader(SelectPlan plan, ResultReader results) {}

    /** How to run a select. */
    record Way(ReadOptions options, List<PathLoad> loads, boolean counting) {
        static final Way USUAL = new Way(ReadOptions.DEFAULT, List.of(), false);
    }

    private record Variant(List<@Nullable Class<?>> classes, Way way) {}

    private final Sentence sentence;
    private final @Nullable String text;
    private final Model model;
    private final ResolvedQuery resolved;
    private final List<List<Binding>> uses = new ArrayList<>();
    private final List<QueryParameter<?>> parameters = new ArrayList<>();
    private final Map<Variant, Object> variants = new ConcurrentHashMap<>(2);
    private volatile @Nullable Object usual;
    private volatile @Nullable ResultForm lastForm;

    /** @param names of the parameters that the text has; none for a criteria query */
    CompiledQuery(Sentence sentence, @Nullable String text, List<Object> names, Model model) {
        this.sentence = sentence;
        this.text = text;
        this.model = model;
        this.resolved = resolve(List.of());
        for (Binding binding : resolved.bindings()) {
            while (uses.size() <= binding.input()) {
                uses.add(new ArrayList<>(1));
            }
            uses.get(binding.input()).add(binding);
        }
        for (Object name : names) {
            parameters.add(QueryParameter.of(name, expectedClass(parameters.size())));
        }
    }

    private ResolvedQuery resolve(List<@Nullable Class<?>> classes) {
        try {
            return ResolvedQuery.of(sentence, model, classes);
        } catch (QueryFault fault) {
            throw fault.in(text);
        } catch (StackOverflowError e) {
            throw Limits.outOfStack();
        }
    }

    private List<Binding> uses(int input) {
        return input < uses.size() ? uses.get(input) : List.of();
    }

    private Class<?> expectedClass(int input) {
        for (Binding use : uses(input)) {
            Class<?> expected = use.expectedClass();
            if (expected != null) {
                return expected;
            }
        }
        return Object.class;
    }

    ResolvedQuery resolved() {
        return resolved;
    }

    List<QueryParameter<?>> parameters() {
        return parameters;
    }

    boolean isSelect() {
        return resolved.statement() instanceof Statement.Query;
    }

    /** What it selects, if no class is asked for. */
    Class<?> resultType() {
        int count = resolved.items().size();
        return count == 1 ? resolved.items().get(0).type().javaType() : count == 0 ? Object.class : Object[].class;
    }

    int weight() {
        return 1 + Math.max(text == null ? 0 : text.length(), resolved.size()) / SIZE_PER_WEIGHT;
    }

    ResultForm form(Class<?> resultClass) {
        ResultForm form = lastForm;
        if (form == null || form.resultClass() != resultClass) {
            try {
                form = ResultForm.of(resolved, resultClass);
            } catch (QueryFault fault) {
                throw fault.in(text);
            }
            lastForm = form;
        }
        return form;
    }

    /** See {@link Binding#check}. */
    void check(int input, @Nullable Object value, @Nullable Supplier<String> parameter) {
        for (Binding use : uses(input)) {
            use.check(value, parameter, model);
        }
    }

    BoundArguments arguments(@Nullable Object[] inputs) {
        return BoundArguments.of(resolved.bindings(), inputs, model);
    }

    Reader reader(BoundArguments arguments, Way way, Queries queries) {
        return (Reader) plan(arguments, way, queries);
    }

    MutationPlan mutation(BoundArguments arguments, Queries queries) {
        return (MutationPlan) plan(arguments, Way.USUAL, queries);
    }

    private Object plan(BoundArguments arguments, Way way, Queries queries) {
        try {
            return knownOrNew(arguments, way, queries);
        } catch (StackOverflowError e) {
            throw Limits.outOfStack();
        }
    }

    /** Two threads may both translate; either result will do. */
    @SuppressWarnings("ReferenceEquality") // The usual way is found without hashing anything.
    private Object knownOrNew(BoundArguments arguments, Way way, Queries queries) {
        List<@Nullable Class<?>> classes = arguments.classes();
        Variant variant = classes.isEmpty() && way == Way.USUAL ? null : new Variant(classes, way);
        Object plan = variant == null ? usual : variants.get(variant);
        if (plan != null) {
            return plan;
        }
        plan = translate((classes.isEmpty() ? resolved : resolve(classes)).statement(), way, queries.translator());
        if (variant == null) {
            usual = plan;
        } else {
            if (variants.size() >= MOST_PLANS) {
                variants.clear();
            }
            variants.put(variant, plan);
        }
        return plan;
    }

    private static Object translate(Statement statement, Way way, QueryTranslator translator) {
        if (!(statement instanceof Statement.Query query)) {
            return translator.mutation(statement);
        }
        Statement.Query tree =
                way.counting() ? Objects.requireNonNull(Counts.of(query)) : PathLoads.join(way.loads(), query);
        SelectPlan plan = translator.select(tree, way.options());
        return new Reader(
                plan, new ResultReader(PathLoads.fetching(way.loads(), plan.selections()), plan.repeatsResults()));
    }
}
