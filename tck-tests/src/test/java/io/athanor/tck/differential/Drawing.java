package io.athanor.tck.differential;

import io.athanor.tck.support.Dice;
import java.util.LinkedHashMap;
import java.util.Map;

/** What the parts of one random query share. */
final class Drawing {
    final Dice dice;
    final World world;
    final Map<String, Object> parameters = new LinkedHashMap<>();
    private int variables;

    Drawing(Dice dice, World world) {
        this.dice = dice;
        this.world = world;
    }

    String nextVariable() {
        return "v" + ++variables;
    }

    Formula parameter(Class<?> type, Object value) {
        String name = "p" + (parameters.size() + 1);
        parameters.put(name, value);
        return new Formula(":" + name, twin -> twin.builder().parameter(type, name), row -> value);
    }

    Formula given(Kind kind, Object value) {
        return dice.oneIn(3) ? parameter(kind.type, value) : Formula.literal(kind, value);
    }

    Formula given(Kind kind) {
        return given(kind, kind.draw(dice));
    }
}
