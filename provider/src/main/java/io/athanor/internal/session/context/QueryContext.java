package io.athanor.internal.session.context;

import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.load.Reading;
import io.athanor.internal.load.ResultReader;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.Model;
import io.athanor.internal.query.plan.FetchPlan;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.sql.QualifiedName;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a query needs of its session. */
public interface QueryContext {

    Model model();

    /** @throws IllegalStateException if the session is closed */
    void checkOpen();

    /** As {@link #checkOpen}, and then marks for rollback a transaction that has outlived the session. */
    void requireOpen();

    /**
     * Runs one operation of a query. It checks that the session is open and that no other thread is in it, joins the JTA
     * transaction, and marks the transaction for rollback on any exception for which the specification says so.
     */
    <T extends @Nullable Object> T run(Supplier<T> operation);

    /** Marks the transaction for rollback if the exception calls for it, and returns the exception. */
    <E extends RuntimeException> E failed(E exception);

    /** @throws TransactionRequiredException unless the session is part of a transaction */
    void requireTransaction(String operation);

    /** The runner for the next statement. */
    SqlRunner sql();

    /** A property of the session, or else of the unit, by its standard name: the default for the hint of that name. */
    @Nullable
    Object property(String name);

    FlushModeType flushMode();

    /** The session's cache modes. */
    Reading reading();

    /**
     * Flushes, if there is a transaction and some change could show in these tables.
     *
     * @param tables null for any table
     */
    void flushFor(@Nullable Set<QualifiedName> tables);

    /** Flushes ahead of an update or delete statement that writes to these tables, which are null if not known. */
    void flushForBulk(@Nullable Set<QualifiedName> tables);

    /**
     * Called before a query, whose result may be newer than what the session has read ahead.
     *
     * @param tables null for any table, and for a query that may take locks
     */
    void beforeQuery(@Nullable Set<QualifiedName> tables);

    /**
     * Called before a statement that changes rows behind the session's back.
     *
     * @param tables null for any table
     */
    void beforeWriting(@Nullable Set<QualifiedName> tables);

    /**
     * Called before a statement that calls functions, of which some may change rows.
     *
     * @param functions their names, in lower case and without a schema
     * @return whether the statement is to be treated as one that writes
     */
    boolean beforeCalling(Set<String> functions);

    /**
     * Reads all of a cursor and closes it. The list is the caller's own.
     *
     * @param lock recorded on the entities among the results, with its version checks and increments. A pessimistic lock
     *     has to be taken by the statement
     */
    List<@Nullable Object> list(Cursor cursor, ResultReader reader, Reading reading, LockModeType lock);

    /** Like {@link #list}, a chunk at a time. The cursor is closed with the stream, at its end, or with the session. */
    Stream<@Nullable Object> stream(Cursor cursor, ResultReader reader, Reading reading, LockModeType lock);

    /** Loads what the plan names and is still missing, starting from entities. */
    void fetch(FetchPlan plan, Collection<Object> entities);

    /**
     * Fills a collection of some entities with just the elements that meet a condition. A flush leaves the other rows alone.
     *
     * @param condition on the element, which is its source 0
     */
    void fillMatching(
            CollectionMapping collection, List<Object> owners, Condition condition, @Nullable Object[] arguments);
}
