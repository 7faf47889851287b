package io.athanor.internal.query.jpql;

import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Term;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives each parameter its index. */
final class ParameterNames {
    private enum Style {
        NAMED,
        NUMBERED,
        BARE
    }

    private final boolean piece;
    private final Map<Object, Integer> indexes = new LinkedHashMap<>();
    private @Nullable Style style;

    private ParameterNames(boolean piece) {
        this.piece = piece;
    }

    /** Indexes follow the order in which parameters first appear. */
    static ParameterNames ofStatement() {
        return new ParameterNames(false);
    }

    /** Indexes are those of the values that come with the piece. */
    static ParameterNames ofPiece() {
        return new ParameterNames(true);
    }

    Term input(Token token) {
        Style own = token.kind() == Token.Kind.NAMED_PARAMETER
                ? Style.NAMED
                : token.text().isEmpty() ? Style.BARE : Style.NUMBERED;
        if (piece && own == Style.NAMED) {
            throw new QueryFault(
                    token.at(), "A parameter has no name here. Write ?, and pass its value after the text.");
        }
        if (!piece && token.text().isEmpty()) {
            throw new QueryFault(token.at(), "A parameter needs a name or a number, as in :title or ?1.");
        }
        if (style != null && style != own) {
            throw new QueryFault(
                    token.at(),
                    "A query cannot have both " + (piece ? "plain" : "named")
                            + " and numbered parameters. Use one kind.");
        }
        style = own;
        Object key =
                own == Style.NAMED ? token.text() : (Object) (own == Style.BARE ? indexes.size() + 1 : position(token));
        int index = indexes.computeIfAbsent(key, unseen -> piece ? (Integer) unseen - 1 : indexes.size());
        return new Term.Input(index, null, token.at());
    }

    List<Object> all() {
        return List.copyOf(indexes.keySet());
    }

    /** How many values a piece takes. */
    int count() {
        for (int position = 1; position <= indexes.size(); position++) {
            if (!indexes.containsKey(position)) {
                throw new QueryFault(0, "There is no ?" + position + ". Number the parameters from 1, with no gaps.");
            }
        }
        return indexes.size();
    }

    private static int position(Token token) {
        int position;
        try {
            position = Integer.parseInt(token.text());
        } catch (NumberFormatException e) {
            position = 0;
        }
        if (position < 1) {
            throw new QueryFault(token.at(), "Parameters are numbered from ?1. For a name, write a colon: :title.");
        }
        return position;
    }
}
