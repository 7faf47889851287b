package io.athanor.tck.concurrency;

import io.athanor.tck.support.TestDatabase;

class BuiltInCacheTest extends CacheRaceCase {
    @Override
    void start(TestDatabase database) {
        writer = database.start(configuration(database));
        reader = writer;
    }
}
