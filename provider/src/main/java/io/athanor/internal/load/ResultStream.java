package io.athanor.internal.load;

import io.athanor.internal.jdbc.Columns;
import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.state.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads a result a chunk at a time, so that memory stays bounded while each chunk is still a cohort.
 *
 * <p>It keeps the chunk's rows beside its objects. An application that clears the session as it goes would otherwise be
 * handed entities that were detached before it saw them, and its changes to them would be lost.
 */
public final class ResultStream {

    private static final int CHUNK = 256;

    private final Cursor cursor;
    private final ResultReader reader;
    private final Loader loader;
    private final Reading reading;
    private final Consumer<List<@Nullable Object>> afterChunk;
    private final Predicate<Entry> changed;
    private final ColumnUse[] uses;
    private List<Entry> brought = List.of();
    private final int[] firstUseOfColumn;
    private List<Columns> rows = List.of();
    private List<@Nullable Object> results = List.of();
    private int position;
    private int generation;
    private boolean exhausted;

    /**
     * @param afterChunk sees each chunk of results before the application does
     * @param changed tells a bounded stream which entities the session must keep
     */
    public ResultStream(
            Cursor cursor,
            ResultReader reader,
            Loader loader,
            Reading reading,
            Consumer<List<@Nullable Object>> afterChunk,
            Predicate<Entry> changed) {
        if (reader.dropsRepeats()) {
            throw new IllegalStateException("A plan that joins a collection cannot be streamed");
        }
        this.cursor = cursor;
        this.reader = reader;
        this.loader = loader;
        this.reading = reading;
        this.afterChunk = afterChunk;
        this.changed = changed;
        this.uses = reader.uses().toArray(ColumnUse[]::new);
        Arrays.sort(uses, Comparator.comparingInt(ColumnUse::column));
        this.firstUseOfColumn = new int[uses[uses.length - 1].column() + 1];
        for (int i = uses.length - 1; i >= 0; i--) {
            firstUseOfColumn[uses[i].column()] = i;
        }
    }

    /** Whether there is a next result that needs no work of the session. */
    public boolean isAtHand() {
        return position < results.size() && generation == loader.context().generation();
    }

    /** Whether the cursor has been read to its end. */
    public boolean isExhausted() {
        return exhausted;
    }

    /** Gets the next result ready; false if there is none. */
    public boolean advance() {
        // The entities of a chunk may refer to each other, so one that has changed keeps them all.
        if (brought.stream().noneMatch(changed)) {
            brought.forEach(loader.context()::detach);
        }
        materialize(position < results.size() ? rows.subList(position, rows.size()) : readChunk());
        return !results.isEmpty();
    }

    /** The result that is at hand. */
    public @Nullable Object next() {

        return results.get(position++);
    }

    private List<Columns> readChunk() {
        List<Columns> chunk = new ArrayList<>();
        while (chunk.size() < CHUNK && !exhausted) {
            if (cursor.next()) {
                chunk.add(copyRow());
            } else {
                exhausted = true;
                cursor.close();
            }
        }
        return chunk;
    }

    private Columns copyRow() {
        @Nullable Object[] values = new Object[uses.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = cursor.get(uses[i].column(), uses[i].type());
        }
        return (column, type) -> {
            int use = firstUseOfColumn[column];
            while (!uses[use].type().equals(type)) {
                use++;
            }
            return values[use];
        };
    }

    private void materialize(List<Columns> chunk) {
        rows = new ArrayList<>(chunk);
        int known = loader.context().entries().size();
        results = reader.list(rows, loader, reading);
        List<Entry> entries = loader.context().entries();
        brought = reading.bounded() && known < entries.size()
                ? List.copyOf(entries.subList(known, entries.size()))
                : List.of();
        position = 0;
        generation = loader.context().generation();
        afterChunk.accept(results);
    }
}
