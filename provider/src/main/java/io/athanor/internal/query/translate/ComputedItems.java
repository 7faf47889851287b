package io.athanor.internal.query.translate;

import io.athanor.internal.query.plan.FetchPlan;
import io.athanor.internal.query.plan.Selection;
import io.athanor.internal.query.plan.Shape;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Operation;
import io.athanor.internal.sql.tree.SqlFunction;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Computes in Java a select item whose function the database lacks. */
final class ComputedItems {
    private ComputedItems() {}

    /** @param inDatabase selects an expression that the database is to compute */
    static Selection select(Expression item, Translation translation, Function<Expression, Selection> inDatabase) {
        if (translation.syntax().grammar().functions().has(SqlFunction.REPLACE)) {
            return inDatabase.apply(item);
        }
        if (item instanceof Expression.Call call && call.operation() == Operation.REPLACE) {
            return composite(call.arguments(), SqlFunction::replace, translation, inDatabase);
        }
        return item instanceof Expression.Construct construct
                ? composite(construct.parts(), construct.assembler(), translation, inDatabase)
                : inDatabase.apply(item);
    }

    private static Selection composite(
            List<Expression> parts,
            Function<@Nullable Object[], Object> assembler,
            Translation translation,
            Function<Expression, Selection> inDatabase) {
        List<Shape> shapes = parts.stream()
                .map(part -> select(part, translation, inDatabase).asPart())
                .toList();
        return new Selection(new Shape.Composite(shapes, assembler), FetchPlan.NONE);
    }
}
