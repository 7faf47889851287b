package io.athanor.internal.access;

/** Marks the stretches in which the engine runs the user's accessors and constructors. Enhanced fields ignore those. */
final class Quiet {
    // An array, so that a pooled thread keeps nothing of this class loader.
    private static final ThreadLocal<int[]> DEPTH = ThreadLocal.withInitial(() -> new int[1]);

    private Quiet() {}

    static boolean isOn() {
        return DEPTH.get()[0] > 0;
    }

    /** Each call is paired with a {@link #leave} that is given the same argument. Plain classes pass false. */
    static void enter(boolean enhanced) {
        if (enhanced) {
            DEPTH.get()[0]++;
        }
    }

    static void leave(boolean enhanced) {
        if (enhanced) {
            DEPTH.get()[0]--;
        }
    }
}
