package io.athanor.internal.session;

import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.load.ResultStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The result streams of a session, whose cursors must not outlive it or its transaction. */
final class OpenStreams {

    private final Set<Cursor> cursors = new HashSet<>(0);

    /** Those of the cursors that were opened outside any transaction. */
    private final Set<Cursor> fromOutside = new HashSet<>(0);

    Stream<@Nullable Object> open(SessionCore session, Cursor cursor, ResultStream results) {
        cursors.add(cursor);
        if (!session.transaction.inTransaction()) {
            fromOutside.add(cursor);
        }
        Spliterator<@Nullable Object> spliterator =
                new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, Spliterator.ORDERED) {
                    @Override
                    public boolean tryAdvance(Consumer<? super @Nullable Object> action) {
                        if (!session.run(() ->
                                fromOutside.contains(cursor) ? session.transaction.beside(this::advance) : advance())) {
                            return false;
                        }
                        action.accept(results.result());
                        return true;
                    }

                    private boolean advance() {
                        if (results.needsCursor() && !cursors.contains(cursor)) {
                            throw new IllegalStateException(
                                    "The result stream has been closed, or its transaction has ended. Read it before then.");
                        }
                        boolean more = false;
                        try {
                            more = results.advance();
                            return more;
                        } finally {
                            if (!more || results.isExhausted()) {
                                close(cursor);
                            }
                        }
                    }

                    /** A session is for one thread, so a parallel stream must not read from several. */
                    @Override
                    public @Nullable Spliterator<@Nullable Object> trySplit() {
                        return null;
                    }
                };
        return StreamSupport.stream(spliterator, false).onClose(() -> close(cursor));
    }

    private void close(Cursor cursor) {
        if (cursors.remove(cursor)) {
            fromOutside.remove(cursor);
            cursor.close();
        }
    }

    boolean any() {
        return !cursors.isEmpty();
    }

    boolean anyFromOutside() {
        return !fromOutside.isEmpty();
    }

    void closeAll() {
        if (!cursors.isEmpty()) {
            List.copyOf(cursors).forEach(this::close);
        }
    }
}
