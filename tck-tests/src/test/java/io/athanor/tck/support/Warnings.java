package io.athanor.tck.support;

import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;

/** What the start of a unit logs about its mappings. */
public final class Warnings {
    private Warnings() {}

    public static List<String> during(Runnable work) {
        List<String> warnings = new ArrayList<>();
        Logger logger = Logger.getLogger("io.athanor.mapping");
        logger.setFilter(line -> !warnings.add(line.getMessage()));
        try {
            work.run();
        } finally {
            logger.setFilter(null);
        }
        return warnings;
    }
}
