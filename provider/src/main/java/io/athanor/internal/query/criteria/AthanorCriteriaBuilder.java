package io.athanor.internal.query.criteria;

import io.athanor.internal.metamodel.AthanorMetamodel;
import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Operation;
import io.athanor.internal.query.tree.Statement.SetOperation;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CollectionJoin;
import jakarta.persistence.criteria.CompoundSelection;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaSelect;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.ListJoin;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import jakarta.persistence.criteria.SetJoin;
import jakarta.persistence.criteria.TemporalField;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The builder of a unit. It has no state, so all threads share it. */
public final class AthanorCriteriaBuilder implements ConditionBuilder, NumberBuilder, TextBuilder {
    private final AthanorMetamodel metamodel;

    public AthanorCriteriaBuilder(AthanorMetamodel metamodel) {
        this.metamodel = metamodel;
    }

    /** The condition that a function builds on a root. Its values and its joins are added to those of a sentence. */
    public <T> Term lower(
            Class<?> type,
            String variable,
            BiFunction<CriteriaBuilder, Root<T>, ? extends Expression<Boolean>> function,
            List<@Nullable Object> inputs,
            List<Sentence.Declaration> from) {
        RootNode<T> root = new RootNode<>(Place.root(new UnitTypes(metamodel), type));
        Expression<Boolean> condition = function.apply(this, root);
        Lowering lowering = new Lowering(inputs, "#" + from.size() + "_");
        lowering.name(root, variable);
        root.declareJoins(lowering, from);
        Term term = lowering.term(condition);
        lowering.narrowJoins(root, from);
        return term;
    }

    @Override
    public CriteriaQuery<Object> createQuery() {
        return createQuery(Object.class);
    }

    @Override
    public <T> CriteriaQuery<T> createQuery(Class<T> resultClass) {
        return new QueryNode<>(new UnitTypes(metamodel), resultClass);
    }

    @Override
    public CriteriaQuery<Tuple> createTupleQuery() {
        return createQuery(Tuple.class);
    }

    @Override
    public <T> CriteriaUpdate<T> createCriteriaUpdate(Class<T> targetEntity) {
        return new BulkNode.Update<>(new UnitTypes(metamodel), targetEntity);
    }

    @Override
    public <T> CriteriaDelete<T> createCriteriaDelete(Class<T> targetEntity) {
        return new BulkNode.Delete<>(new UnitTypes(metamodel), targetEntity);
    }

    @Override
    public <T> CriteriaSelect<T> union(CriteriaSelect<? extends T> left, CriteriaSelect<? extends T> right) {
        return ResultQuery.combine(left, SetOperation.Kind.UNION, false, right);
    }

    @Override
    public <T> CriteriaSelect<T> unionAll(CriteriaSelect<? extends T> left, CriteriaSelect<? extends T> right) {
        return ResultQuery.combine(left, SetOperation.Kind.UNION, true, right);
    }

    @Override
    public <T> CriteriaSelect<T> intersect(CriteriaSelect<? super T> left, CriteriaSelect<? super T> right) {
        return ResultQuery.combine(left, SetOperation.Kind.INTERSECT, false, right);
    }

    @Override
    public <T> CriteriaSelect<T> intersectAll(CriteriaSelect<? super T> left, CriteriaSelect<? super T> right) {
        return ResultQuery.combine(left, SetOperation.Kind.INTERSECT, true, right);
    }

    @Override
    public <T> CriteriaSelect<T> except(CriteriaSelect<T> left, CriteriaSelect<?> right) {
        return ResultQuery.combine(left, SetOperation.Kind.EXCEPT, false, right);
    }

    @Override
    public <T> CriteriaSelect<T> exceptAll(CriteriaSelect<T> left, CriteriaSelect<?> right) {
        return ResultQuery.combine(left, SetOperation.Kind.EXCEPT, true, right);
    }

    @Override
    public <Y> CompoundSelection<Y> construct(Class<Y> resultClass, Selection<?>... selections) {
        return new CompoundNode<>(resultClass, Arrays.asList(selections));
    }

    @Override
    public CompoundSelection<Tuple> tuple(Selection<?>... selections) {
        return tuple(Arrays.asList(selections));
    }

    @Override
    public CompoundSelection<Tuple> tuple(List<Selection<?>> selections) {
        return new CompoundNode<>(Tuple.class, selections);
    }

    @Override
    public CompoundSelection<Object[]> array(Selection<?>... selections) {
        return array(Arrays.asList(selections));
    }

    @Override
    public CompoundSelection<Object[]> array(List<Selection<?>> selections) {
        return new CompoundNode<>(Object[].class, selections);
    }

    @Override
    public Order asc(Expression<?> expression) {
        return asc(expression, Nulls.NONE);
    }

    @Override
    public Order asc(Expression<?> expression, Nulls nulls) {
        return new OrderNode(expression, true, nulls);
    }

    @Override
    public Order desc(Expression<?> expression) {
        return desc(expression, Nulls.NONE);
    }

    @Override
    public Order desc(Expression<?> expression, Nulls nulls) {
        return new OrderNode(expression, false, nulls);
    }

    @Override
    public <T> Expression<T> literal(T value) {
        if (value == null) {
            throw new IllegalArgumentException("A literal cannot be null. Use nullLiteral().");
        }
        return new ValueNode<>(value);
    }

    @Override
    public <T> Expression<T> nullLiteral(Class<T> resultClass) {
        return Computed.cast(new ValueNode<>(null), resultClass, false);
    }

    @Override
    public <T> ParameterExpression<T> parameter(Class<T> type) {
        return new ParameterNode<>(type, null);
    }

    @Override
    public <T> ParameterExpression<T> parameter(Class<T> type, String name) {
        return new ParameterNode<>(type, name);
    }

    @Override
    public <V, M extends Map<?, V>> Expression<Collection<V>> values(M map) {
        return literal(new ArrayList<>(map.values()));
    }

    @Override
    public <K, M extends Map<K, ?>> Expression<Set<K>> keys(M map) {
        return literal(new LinkedHashSet<>(map.keySet()));
    }

    @Override
    public Expression<java.sql.Date> currentDate() {
        return now(Operation.CURRENT_DATE, java.sql.Date.class);
    }

    @Override
    public Expression<Time> currentTime() {
        return now(Operation.CURRENT_TIME, Time.class);
    }

    @Override
    public Expression<Timestamp> currentTimestamp() {
        return now(Operation.CURRENT_TIMESTAMP, Timestamp.class);
    }

    @Override
    public Expression<LocalDate> localDate() {
        return now(Operation.CURRENT_DATE, LocalDate.class);
    }

    @Override
    public Expression<LocalTime> localTime() {
        return now(Operation.CURRENT_TIME, LocalTime.class);
    }

    @Override
    public Expression<LocalDateTime> localDateTime() {
        return now(Operation.CURRENT_TIMESTAMP, LocalDateTime.class);
    }

    private static <T> Expression<T> now(Operation operation, Class<T> type) {
        return new Computed<>(type, lowering -> new Term.Now(operation, type, Term.NOWHERE));
    }

    @Override
    public <N, T extends java.time.temporal.Temporal> Expression<N> extract(
            TemporalField<N, T> field, Expression<T> temporal) {
        Operation operation = Operation.valueOf("EXTRACT_" + field.toString().toUpperCase(Locale.ROOT));
        Class<?> type = switch (operation) {
            case EXTRACT_SECOND -> Double.class;
            case EXTRACT_DATE -> LocalDate.class;
            case EXTRACT_TIME -> LocalTime.class;
            default -> Integer.class;
        };
        return Computed.call(type, operation, temporal);
    }

    @Override
    public <T> Coalesce<T> coalesce() {
        return new Choices.Coalesce<>();
    }

    @Override
    public <Y> Expression<Y> coalesce(Expression<? extends Y> x, Expression<? extends Y> y) {
        return new Choices.Coalesce<Y>().add(x).add(y);
    }

    @Override
    public <Y> Expression<Y> coalesce(Expression<? extends Y> x, Y y) {
        return new Choices.Coalesce<Y>().add(x).add(y);
    }

    @Override
    public <Y> Expression<Y> nullif(Expression<Y> x, Expression<?> y) {
        return unlessEqual(x, Node.of(y));
    }

    @Override
    public <Y> Expression<Y> nullif(Expression<Y> x, Y y) {
        return unlessEqual(x, Node.of(y));
    }

    private static <Y> Expression<Y> unlessEqual(Expression<?> x, Expression<?> y) {
        boolean numbers = Computed.isNumber(x.getJavaType())
                && Computed.isNumber(y.getJavaType())
                && x.getJavaType() != y.getJavaType();
        return Computed.call(
                numbers ? Computed.promoted(x.getJavaType(), y.getJavaType()) : x.getJavaType(),
                Operation.NULLIF,
                x,
                y);
    }

    @Override
    public <R> Case<R> selectCase() {
        return new Choices.Searched<>();
    }

    @Override
    public <C, R> SimpleCase<C, R> selectCase(Expression<? extends C> expression) {
        return new Choices.Simple<>(expression);
    }

    /** String literals stay literals here: many functions take a unit or a format that must be one. */
    @Override
    public <T> Expression<T> function(String name, Class<T> type, Expression<?>... arguments) {
        List<Expression<?>> nodes = Computed.nodes(arguments);
        nodes.replaceAll(node -> node instanceof ValueNode<?> given && given.value() instanceof String text
                ? Computed.constant(text)
                : node);
        return new Computed<>(type, lowering -> new Term.DatabaseCall(name, lowering.terms(nodes), type, Term.NOWHERE));
    }

    @Override
    public <X, T, V extends T> Join<X, V> treat(Join<X, T> join, Class<V> type) {
        return treated(join, type);
    }

    @Override
    public <X, T, E extends T> CollectionJoin<X, E> treat(CollectionJoin<X, T> join, Class<E> type) {
        return treated(join, type);
    }

    @Override
    public <X, T, E extends T> SetJoin<X, E> treat(SetJoin<X, T> join, Class<E> type) {
        return treated(join, type);
    }

    @Override
    public <X, T, E extends T> ListJoin<X, E> treat(ListJoin<X, T> join, Class<E> type) {
        return treated(join, type);
    }

    @Override
    public <X, K, T, V extends T> MapJoin<X, K, V> treat(MapJoin<X, K, T> join, Class<V> type) {
        return treated(join, type);
    }

    @Override
    public <X, T extends X> Path<T> treat(Path<X> path, Class<T> type) {
        return treated(path, type);
    }

    @Override
    public <X, T extends X> Root<T> treat(Root<X> root, Class<T> type) {
        return treated(root, type);
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The view is of the same kind as the original.
    private <P> P treated(Path<?> path, Class<?> type) {
        if (!(path instanceof PathNode<?> node)) {
            throw Node.foreign(path);
        }
        return (P) node.treatAs(metamodel.entity(type));
    }
}
