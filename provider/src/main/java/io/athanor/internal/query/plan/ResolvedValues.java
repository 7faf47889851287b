package io.athanor.internal.query.plan;

import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.model.Discriminator;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.sql.render.SqlTemplate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The discriminator values that stand for some classes, where only the user's Java code can tell. Before a statement
 * that tests for such classes runs, the values that the table has are read and put to that code.
 */
public record ResolvedValues(List<Question> questions) {
    public static final ResolvedValues NONE = new ResolvedValues(List.of());

    /** Room for the offset and the limit, which are a statement's last arguments. */
    private static final int PAGE = 2;

    /**
     * Its answers are two more arguments: the values that stand for a wanted class, and whether null does.
     *
     * @param values selects those that the table has
     */
    public record Question(Discriminator level, SqlTemplate values, Predicate<EntityType> wanted) {}

    /** The index of the list that answers the question at a position; the answer for null is just before it. */
    public static int indexOf(int position) {
        return -PAGE - 1 - 2 * position;
    }

    /** The arguments with the answers, and with room for a page, unless there are no questions. */
    @Nullable
    Object[] addTo(@Nullable Object[] arguments, SqlRunner runner) {
        if (questions.isEmpty()) {
            return arguments;
        }
        @Nullable Object[] all = Arrays.copyOf(arguments, arguments.length + 2 * questions.size() + PAGE);
        Map<Discriminator, List<@Nullable Object>> present = new IdentityHashMap<>();
        for (int i = 0; i < questions.size(); i++) {
            Question question = questions.get(i);
            List<@Nullable Object> values = new ArrayList<>(present.computeIfAbsent(
                    question.level(),
                    level -> runner.column(
                            question.values().bind(arguments), level.slot().type())));
            values.removeIf(value -> {
                EntityType type = question.level().classOf(value);
                return type == null || !question.wanted().test(type);
            });
            all[all.length + indexOf(i) - 1] = values.remove(null) ? 1 : 0;
            all[all.length + indexOf(i)] = values;
        }
        return all;
    }
}
