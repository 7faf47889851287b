package io.athanor.internal.query.plan;

import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.ValueMapping;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How to make one result from the columns of a JDBC row. Columns are counted from 1. */
public sealed interface Shape
        permits EntityShape, Shape.Scalar, Shape.Embedded, Shape.TypeOf, Shape.Composite, Shape.Fetched {

    /** A basic value. */
    record Scalar(int column, BasicType type) implements Shape {}

    /** An embedded value or a reference, made from slots of no entity. */
    record Embedded(ValueMapping mapping, RowShape row) implements Shape {}

    /** The class of an entity, or null. */
    record TypeOf(ClassShape picker) implements Shape {}

    /** A value built from others, once the entities among them are filled in: a constructor call, a map entry. */
    record Composite(List<Shape> parts, Function<@Nullable Object[], Object> assembler) implements Shape {}

    /** A part of a {@link Composite} for whose values more is loaded before they are assembled. */
    record Fetched(Shape shape, FetchPlan fetches) implements Shape {}
}
