package io.athanor.tck.twin;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.internal.config.Shortcuts;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import io.athanor.tck.support.Vendor;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SharedCacheMode;
import java.util.ArrayList;
import java.util.List;

/** Two equal databases, with a unit that takes no shortcut on one and a unit as it is shipped on the other. */
final class Twins implements AutoCloseable {
    record Step(Operation operation, int seed) {}

    /**
     * What a step did without shortcuts.
     *
     * @param failure what it threw, or null
     */
    private record Outcome(List<String> observed, RuntimeException failure) {}

    private final Unit plain;
    private final Unit shipped;
    private int succeeded;
    private int failed;
    private long plainStatements;
    private long shippedStatements;

    Twins(Vendor vendor) {
        plain = start(vendor, Shortcuts.OFF);
        shipped = start(vendor, Shortcuts.ON);
    }

    private static Unit start(Vendor vendor, Shortcuts shortcuts) {
        TestDatabase database = new TestDatabase(vendor);
        Unit unit = database.start(database.configuration(Billing.classes())
                .sharedCacheMode(SharedCacheMode.ENABLE_SELECTIVE)
                .property(Shortcuts.PROPERTY, shortcuts));
        new Tables(database).addWhatIsNotMapped();
        return unit;
    }

    /** The plain twin runs to its end first. In turns, each one's commits would have the other drop its guesses. */
    void compare(List<Step> program) {
        List<Step> steps = new ArrayList<>(program);
        steps.add(new Step(Operation.COMMIT, 0));
        List<Outcome> outcomes = new ArrayList<>();
        try (Run run = new Run(plain.factory(), new Tables(plain.database()))) {
            for (int i = 0; i < steps.size(); i++) {
                outcomes.add(perform(run, i, steps.get(i)));
            }
        }
        try (Run run = new Run(shipped.factory(), new Tables(shipped.database()))) {
            for (int i = 0; i < steps.size() && follows(run, i, steps, outcomes.get(i)); i++) {
                succeeded += outcomes.get(i).failure() == null ? 1 : 0;
                failed += outcomes.get(i).failure() == null ? 0 : 1;
            }
        }
        plainStatements += sentBy(plain);
        shippedStatements += sentBy(shipped);
    }

    private static Outcome perform(Run run, int position, Step step) {
        run.startStep(position, step.seed());
        try {
            step.operation().perform(run);
            run.noteWhatIsLoaded();
            return new Outcome(run.journal.endOfStep(), null);
        } catch (PersistenceException | IllegalStateException | Journal.Refusal e) {
            run.startOver();
            run.journal.endOfStep();
            return new Outcome(run.tables.contents(), e);
        }
    }

    /** False if the twins have parted, as they may where the plain one is refused and the shipped one finds a way. */
    private static boolean follows(Run run, int position, List<Step> steps, Outcome expected) {
        Outcome actual = perform(run, position, steps.get(position));
        if (expected.failure() != null && !(expected.failure() instanceof Journal.Refusal)) {
            run.startOver();
            return run.tables.contents().equals(expected.observed());
        }
        String place = "Step " + position + " of " + steps.subList(0, position + 1);
        if (expected.failure() == null && actual.failure() != null) {
            throw new AssertionError(place + " fails only with shortcuts", actual.failure());
        }
        assertThat(actual.failure() != null)
                .as("%s fails with %s", place, expected.failure())
                .isEqualTo(expected.failure() != null);
        if (!actual.observed().equals(expected.observed())) {
            throw new AssertionError(place + " shows\n  only with shortcuts: " + without(actual, expected)
                    + "\n  only without them: " + without(expected, actual));
        }
        return true;
    }

    private static List<String> without(Outcome all, Outcome some) {
        List<String> rest = new ArrayList<>(all.observed());
        some.observed().forEach(rest::remove);
        return rest;
    }

    private static int sentBy(Unit unit) {
        int sent = unit.recorder().statements().size();
        unit.recorder().clear();
        return sent;
    }

    /** Two twins that agree prove nothing if most steps fail, or if neither takes a shortcut. */
    void checkThatTheProgramsWereTelling() {
        assertThat(succeeded).as("steps that succeeded").isGreaterThan(3 * failed);
        assertThat(shippedStatements).as("statements with shortcuts").isLessThan(plainStatements);
    }

    @Override
    public void close() {
        plain.database().close();
        shipped.database().close();
    }
}
