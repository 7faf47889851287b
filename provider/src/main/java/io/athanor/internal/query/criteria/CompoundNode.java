package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.syntax.Term;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CompoundSelection;
import jakarta.persistence.criteria.Selection;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A tuple, an array or a constructor call. */
final class CompoundNode<T> extends SelectionNode<T> implements CompoundSelection<T> {
    private final List<Selection<?>> items;

    CompoundNode(Class<?> javaType, List<Selection<?>> items) {
        super(javaType);
        for (Selection<?> item : items) {
            if (!(item instanceof Selectable)) {
                throw Node.foreign(item);
            }
            if (item instanceof CompoundNode<?> compound && compound.isRow()) {
                throw new IllegalArgumentException(
                        "A tuple or an array cannot be an item of another selection. List its items instead.");
            }
        }
        this.items = List.copyOf(items);
    }

    /** Whether its items are the query's own select items. */
    boolean isRow() {
        return getJavaType() == Tuple.class || getJavaType().isArray();
    }

    void checkAliases() {
        Set<String> aliases = new HashSet<>();
        for (Selection<?> item : items) {
            if (item.getAlias() != null && !aliases.add(item.getAlias())) {
                throw new IllegalArgumentException(
                        "Two selections have the alias '" + item.getAlias() + "'. Rename one.");
            }
        }
    }

    static List<Sentence.Item> items(List<Selection<?>> selections, Lowering lowering) {
        List<Sentence.Item> items = new ArrayList<>(selections.size());
        for (Selection<?> selection : selections) {
            items.add(new Sentence.Item(lowering.term(selection), selection.getAlias()));
        }
        return items;
    }

    @Override
    public Term lower(Lowering lowering) {
        return new Term.New(getJavaType().getName(), getJavaType(), items(items, lowering), Term.NOWHERE);
    }

    @Override
    public boolean isCompoundSelection() {
        return true;
    }

    @Override
    public List<Selection<?>> getCompoundSelectionItems() {
        return items;
    }
}
