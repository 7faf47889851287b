package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Statement;
import jakarta.persistence.criteria.CriteriaSelect;
import jakarta.persistence.criteria.Selection;
import java.io.Serializable;
import java.util.List;

/** A query that can be run: one select, or several combined. */
sealed interface ResultQuery permits QueryNode, ResultQuery.Combined {
    Sentence.Query lower(Lowering lowering);

    /** See {@link LoweredCriteria#elements}. */
    List<Selection<?>> elements();

    /** See {@link LoweredCriteria#resultClass}. */
    Class<?> resultClass();

    static <T> CriteriaSelect<T> combine(
            CriteriaSelect<?> left, Statement.SetOperation.Kind kind, boolean all, CriteriaSelect<?> right) {
        if (left instanceof ResultQuery first && right instanceof ResultQuery second) {
            return new Combined<>(first, kind, all, second);
        }
        throw Node.foreign(left instanceof ResultQuery ? right : left);
    }

    record Combined<T>(ResultQuery left, Statement.SetOperation.Kind kind, boolean all, ResultQuery right)
            implements ResultQuery, CriteriaSelect<T>, Serializable {

        @Override
        public Sentence.Query lower(Lowering lowering) {
            lowering.descend();
            Sentence.Query query = new Sentence.Combination(
                    left.lower(lowering), kind, all, right.lower(lowering), Sentence.Tail.NONE, Term.NOWHERE);
            lowering.ascend();
            return query;
        }

        @Override
        public List<Selection<?>> elements() {
            return left.elements();
        }

        @Override
        public Class<?> resultClass() {
            return left.resultClass();
        }
    }
}
