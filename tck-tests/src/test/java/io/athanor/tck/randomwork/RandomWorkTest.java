package io.athanor.tck.randomwork;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.randomwork.Script.Step;
import io.athanor.tck.support.Hunt;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import io.athanor.tck.support.Vendor;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.SharedCacheMode;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tag;
import net.jqwik.api.Tuple;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Whatever a session does, after each commit and rollback the database equals the {@link Model}, and at any time the
 * session and its queries do. A failure is shrunk to a few steps, and its message lists what they did.
 */
@Tag("database")
class RandomWorkTest {
    private final Map<Vendor, Stage> stages = new EnumMap<>(Vendor.class);

    private record Stage(TestDatabase database, Unit plain, Unit cached, Audit audit) {
        static Stage on(Vendor vendor) {
            TestDatabase database = new TestDatabase(vendor);
            Class<?>[] classes = League.classes();
            Unit plain = database.unit(classes);
            Unit cached = database.start(database.configuration(classes)
                    .sharedCacheMode(SharedCacheMode.ALL)
                    .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "none"));
            return new Stage(database, plain, cached, new Audit(plain));
        }
    }

    @Property
    @AddLifecycleHook(Seeded.class)
    synchronized void theDatabaseEqualsTheModel(
            @ForAll("vendors") Vendor vendor,
            @ForAll boolean cached,
            @ForAll("dice") int opening,
            @ForAll("steps") List<Step> steps) {
        Stage stage = stages.computeIfAbsent(vendor, Stage::on);
        Unit unit = cached ? stage.cached() : stage.plain();
        Desk desk = new Desk(unit.factory());
        try {
            try (desk) {
                new Script(desk, unit, stage.audit()).run(opening, steps);
            }
            assertThat(unit.recorder().openConnections()).as("open connections").isZero();
        } catch (RuntimeException | AssertionError e) {
            try (TestDatabase spoilt = stages.remove(vendor).database()) {
                throw new AssertionError(
                        "On " + spoilt.vendor() + (cached ? ", cached" : "") + ", after\n" + desk.diary(), e);
            }
        }
        unit.recorder().clear();
    }

    /** The fastest database, which is the first, takes most of the tries. */
    @Provide
    Arbitrary<Vendor> vendors() {
        List<Vendor> chosen = Vendor.chosen();
        return Arbitraries.oneOf(Arbitraries.just(chosen.get(0)), Arbitraries.of(chosen));
    }

    @Provide
    Arbitrary<Integer> dice() {
        return Arbitraries.randomValue(Random::nextInt);
    }

    @Provide
    Arbitrary<List<Step>> steps() {
        Arbitrary<Operation> operations = Arbitraries.frequency(Stream.of(Operation.values())
                .map(each -> Tuple.of(each.weight, each))
                .toList());
        return Combinators.combine(operations, dice())
                .as(Step::new)
                .list()
                .ofMaxSize(120)
                .withSizeDistribution(RandomDistribution.uniform())
                .withoutEdgeCases();
    }

    /** Shrinking runs on a thread of its own, which may still be in a try when its time is up. */
    @AfterProperty
    synchronized void dropSchemas() {
        stages.values().forEach(stage -> stage.database().close());
        stages.clear();
    }

    static final class Seeded implements AroundPropertyHook {
        @Override
        public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
            context.attributes().setSeed(Long.toString(Hunt.seed()));
            context.attributes().setTries(Hunt.size(40, 1000));
            context.attributes().setEdgeCases(EdgeCasesMode.NONE);
            return property.execute();
        }
    }
}
