package io.athanor.internal.query.syntax;

/** How large a query may be. Everything that walks a query recurses on its nesting, and on nothing else. */
public final class Limits {
    /** Levels of expressions within expressions. A run of {@code and}, {@code or} or {@code ||} is one level. */
    public static final int NESTING = 200;

    /** Terms of a sum that nest as they are written. A longer sum is one level, and is added up by halves. */
    public static final int RUN = 32;

    /** Variables and joins in one statement. */
    public static final int SOURCES = 1_000;

    /** Expressions in one statement. */
    public static final int TERMS = 1_000_000;

    /** Characters of JPQL. */
    public static final int LENGTH = 4_000_000;

    /** Characters of one number. */
    public static final int DIGITS = 1_000;

    private Limits() {}

    public static void checkTerms(int count, int at) {
        if (count > TERMS) {
            throw new QueryFault(
                    at, "The query has more than " + TERMS + " expressions. Pass a long list as one parameter.");
        }
    }

    public static void checkNesting(int depth, int at) {
        if (depth > NESTING) {
            throw new QueryFault(
                    at,
                    "The query is nested more than " + NESTING + " levels deep. Flatten it: any number of conditions"
                            + " can be joined by 'and' or 'or' at one level.");
        }
    }

    /**
     * What to throw in the place of a {@link StackOverflowError} from work that changes nothing shared. A query within the
     * limits can cause one where the thread's stack is very small, or nearly used up.
     */
    public static IllegalArgumentException outOfStack() {
        return new IllegalArgumentException("The query is nested too deeply for the stack that this thread has left."
                + " Flatten it, or give the thread a larger stack.");
    }
}
