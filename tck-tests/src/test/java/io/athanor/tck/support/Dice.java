package io.athanor.tck.support;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Choices that follow from a seed. */
public final class Dice {
    private final SplittableRandom random;

    public Dice(long seed) {
        this.random = new SplittableRandom(seed);
    }

    public int below(int bound) {
        return random.nextInt(bound);
    }

    public boolean oneIn(int times) {
        return below(times) == 0;
    }

    public <T> T pick(List<? extends T> choices) {
        return choices.get(below(choices.size()));
    }

    public <T> List<T> some(int least, int most, Supplier<T> draw) {
        return Stream.generate(draw).limit(least + below(most - least + 1)).collect(Collectors.toList());
    }
}
