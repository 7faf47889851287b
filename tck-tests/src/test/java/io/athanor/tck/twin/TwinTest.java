package io.athanor.tck.twin;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Dice;
import io.athanor.tck.support.Hunt;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.twin.Twins.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * No optimisation shows: whatever succeeds with every shortcut off succeeds as shipped, with the same values read,
 * callbacks run and rows stored. A program that fails is cut down to the steps that matter.
 */
class TwinTest {
    private static final List<Operation> BY_WEIGHT = Stream.of(Operation.values())
            .flatMap(operation -> Collections.nCopies(operation.weight, operation).stream())
            .toList();

    @DatabaseTest
    void shortcutsChangeOnlyTheStatements(TestDatabase database) {
        Dice dice = new Dice(Hunt.seed() * 31 + database.vendor().toString().hashCode());
        try (Twins twins = new Twins(database.vendor())) {
            for (int round = 0; round < Hunt.size(15, 400); round++) {
                List<Step> program =
                        dice.some(10, 60, () -> new Step(dice.pick(BY_WEIGHT), dice.below(Integer.MAX_VALUE)));
                AssertionError failure = failureOf(twins, program);
                if (failure != null) {
                    throw shortest(twins, program, failure);
                }
            }
            twins.checkThatTheProgramsWereTelling();
        }
    }

    private static AssertionError failureOf(Twins twins, List<Step> program) {
        try {
            twins.compare(program);
            return null;
        } catch (AssertionError e) {
            return e;
        }
    }

    /** The failure of what is left when every step that it does not need has been taken out. */
    private static AssertionError shortest(Twins twins, List<Step> program, AssertionError failure) {
        for (int position = program.size() - 1; position >= 0; position--) {
            List<Step> shorter = new ArrayList<>(program);
            shorter.remove(position);
            AssertionError still = failureOf(twins, shorter);
            if (still != null) {
                program = shorter;
                failure = still;
            }
        }
        return failure;
    }
}
