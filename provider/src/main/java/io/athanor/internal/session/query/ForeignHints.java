package io.athanor.internal.session.query;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Says, once for each name, that a hint meant for another provider has no effect. */
public final class ForeignHints {
    private static final int MOST = 100;
    private static final Set<String> NOTED = ConcurrentHashMap.newKeySet();

    private ForeignHints() {}

    public static void note(String name) {
        if (NOTED.size() < MOST && NOTED.add(name)) {
            System.getLogger("io.athanor.query").log(System.Logger.Level.INFO, "Ignoring the query hint " + name);
        }
    }
}
