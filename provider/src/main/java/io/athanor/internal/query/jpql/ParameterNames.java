package io.athanor.internal.query.jpql;

import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Term;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers a query's parameters in the order in which they first appear. */
final class ParameterNames {
    private final Map<Object, Integer> indexes = new LinkedHashMap<>();
    private Token.@Nullable Kind style;

    Term input(Token token) {
        if (style != null && style != token.kind()) {
            throw new QueryFault(token.at(), "A query cannot have both named and numbered parameters. Use one kind.");
        }
        style = token.kind();
        Object key = style == Token.Kind.NAMED_PARAMETER ? token.text() : position(token);
        Integer known = indexes.putIfAbsent(key, indexes.size());
        return new Term.Input(known != null ? known : indexes.size() - 1, null, token.at());
    }

    List<Object> all() {
        return List.copyOf(indexes.keySet());
    }

    private static Integer position(Token token) {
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
