package io.athanor.internal.load;

import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.state.Entry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of a result a chunk at a time, so that memory stays bounded while each chunk still shares its cohorts.
 * A row becomes objects only when the application asks for it, so the session may be cleared at any point.
 */
public final class ResultStream {
    private static final int CHUNK = 256;

    private final Cursor cursor;
    private final ResultReader reader;
    private final Loader loader;
    private final Reading reading;
    private final Consumer<List<@Nullable Object>> onResult;
    private final Predicate<Entry> changed;
    private final ArrayDeque<UnreachedRows.Group> rows = new ArrayDeque<>();

    /** The entities that the chunk has brought into the session, if the stream is bounded. */
    private final List<Entry> brought = new ArrayList<>();

    private @Nullable Cohorts cohorts;
    private @Nullable Object result;
    private boolean exhausted;

    /**
     * @param onResult sees each result, in a list of its own, before the application does
     * @param changed tells a bounded stream which entities the session must keep
     */
    public ResultStream(
            Cursor cursor,
            ResultReader reader,
            Loader loader,
            Reading reading,
            Consumer<List<@Nullable Object>> onResult,
            Predicate<Entry> changed) {
        if (reader.dropsRepeats()) {
            throw new IllegalStateException("A plan that joins a collection cannot be streamed");
        }
        this.cursor = cursor;
        this.reader = reader;
        this.loader = loader;
        this.reading = reading;
        this.onResult = onResult;
        this.changed = changed;
    }

    /** Whether the next result, or the end, can be told only from the cursor. */
    public boolean needsCursor() {
        return rows.isEmpty() && !exhausted;
    }

    /** Whether the cursor has been read to its end. */
    public boolean isExhausted() {
        return exhausted;
    }

    /** Makes the next result; false if there is none. */
    public boolean advance() {
        if (rows.isEmpty()) {
            leaveChunk();
            readChunk();
        }
        UnreachedRows.Group row = rows.poll();
        if (row == null || cohorts == null) {
            return false;
        }
        row.reached = true;
        int known = loader.context().entries().size();
        List<@Nullable Object> results = reader.read(row.rows.get(0), loader, cohorts);
        List<Entry> entries = loader.context().entries();
        if (reading.bounded() && known < entries.size()) {
            brought.addAll(entries.subList(known, entries.size()));
        }
        onResult.accept(results);
        result = results.get(0);
        return true;
    }

    public @Nullable Object result() {
        return result;
    }

    private void leaveChunk() {
        // The entities of a chunk may refer to each other, so one that has changed keeps them all.
        if (brought.stream().noneMatch(changed)) {
            brought.forEach(loader.context()::detach);
        }
        brought.clear();
        Cohorts left = cohorts;
        if (left != null) {
            left.unreached().forEach(UnreachedRows::clear);
            loader.readAhead().drop(guesses -> guesses.cohorts().comeFrom(left));
        }
    }

    private void readChunk() {
        cohorts = Cohorts.ofChunk(loader, reading);
        UnreachedRows chunk = new UnreachedRows(reader.layout());
        while (rows.size() < CHUNK && !exhausted) {
            if (cursor.next()) {
                UnreachedRows.Group row = new UnreachedRows.Group();
                row.rows.add(reader.layout().copy(cursor));
                rows.add(row);
                chunk.add(row);
            } else {
                exhausted = true;
                cursor.close();
            }
        }
        cohorts.add(chunk);
    }
}
