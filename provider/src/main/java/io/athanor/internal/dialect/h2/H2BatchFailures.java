package io.athanor.internal.dialect.h2;

import io.athanor.internal.dialect.BatchFailures;
import io.athanor.internal.dialect.Failure;
import java.sql.SQLException;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** H2 marks each statement that failed. Of the rows in one statement it quotes the key at fault, as literals. */
final class H2BatchFailures extends BatchFailures {
    private static final Pattern LITERAL = Pattern.compile("'([^']*+(?:''[^']*+)*+)'|(?<![\\w.])(-?\\d[\\d.]*)");

    @Override
    public ToIntFunction<@Nullable Object[]> fit(SQLException failure, Failure kind) {
        String message = failure.getMessage();
        String literals = switch (kind.kind()) {
            case UNIQUE -> find(" VALUES \\( /\\* [^*]*\\*/(.*) \\)\"", message);
            case FOREIGN_KEY -> find(" REFERENCES .*?\\) \\((.*)\\)\"", message);
            default -> null;
        };
        return literals == null ? super.fit(failure, kind) : having(valuesOf(literals));
    }

    private static List<String> valuesOf(String literals) {
        return LITERAL.matcher(literals)
                .results()
                .map(literal -> literal.group(1) == null
                        ? literal.group(2)
                        : literal.group(1).replace("''", "'"))
                .toList();
    }
}
