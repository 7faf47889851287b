package io.athanor.tck.support;

/**
 * How hard the tests that hunt for faults look. They are quick and always the same, unless
 * {@code -Dathanor.test.long=true} or {@code -Dathanor.test.seed=N} is given.
 */
public final class Hunt {
    private Hunt() {}

    public static boolean isLong() {
        return Boolean.getBoolean("athanor.test.long");
    }

    /** A number of rounds, threads or seconds, for the mode of this run. */
    public static int size(int quick, int thorough) {
        return isLong() ? thorough : quick;
    }

    public static long seed() {
        return Long.getLong("athanor.test.seed", 1);
    }
}
