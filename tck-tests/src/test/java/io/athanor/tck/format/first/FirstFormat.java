package io.athanor.tck.format.first;

import io.athanor.SessionFactory;
import io.athanor.schema.EntityDefinition;
import io.athanor.tck.format.Format;
import java.util.List;
import java.util.stream.Stream;

/** What the first version could store. */
public final class FirstFormat implements Format {
    @Override
    public int number() {
        return 1;
    }

    @Override
    public List<Class<?>> entities() {
        return Stream.of(
                        List.<Class<?>>of(EveryType.class),
                        Generators.ENTITIES,
                        Hierarchies.ENTITIES,
                        Relations.ENTITIES,
                        Extensions.ENTITIES)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Class<?>> enhancedEntities() {
        return List.of(Manuscript.class);
    }

    @Override
    public List<Class<?>> define(SessionFactory factory) {
        return List.of(factory.dynamicEntities()
                .define(EntityDefinition.named("Review")
                        .attribute("stars", int.class)
                        .reference("subject", "BySequence")));
    }

    @Override
    public List<Object> sample(SessionFactory factory, int turn) {
        Generators.BySequence reviewed = new Generators.BySequence();
        Object review =
                factory.dynamicEntities().create("Review").set("stars", 4).set("subject", reviewed);
        return Stream.of(
                        List.of(EveryType.empty(100 + turn), reviewed, review),
                        Generators.sample(turn),
                        Hierarchies.sample(),
                        Relations.sample(turn),
                        Extensions.sample(turn))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Object everyType() {
        return EveryType.filled();
    }
}
