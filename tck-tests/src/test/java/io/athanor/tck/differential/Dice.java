package io.athanor.tck.differential;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Choices that follow from a seed. */
final class Dice {
    private final SplittableRandom random;

    Dice(long seed) {
        this.random = new SplittableRandom(seed);
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    boolean oneIn(int times) {
        return below(times) == 0;
    }

    <T> T pick(List<? extends T> choices) {
        return choices.get(below(choices.size()));
    }

    <T> List<T> some(int least, int most, Supplier<T> draw) {
        return Stream.generate(draw).limit(least + below(most - least + 1)).collect(Collectors.toList());
    }
}
