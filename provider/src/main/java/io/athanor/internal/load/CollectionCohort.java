package io.athanor.internal.load;

import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.Relationship;
import io.athanor.internal.state.Entry;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The lazy collections of one attribute. */
final class CollectionCohort extends GuessingCohort {
    private final CollectionMapping mapping;

    CollectionCohort(Loader loader, Cohorts result, CollectionMapping mapping, @Nullable Relationship forbidden) {
        super(loader, result, forbidden);
        this.mapping = mapping;
    }

    /** The collections that split the same rows share their statement, and so their guesses. */
    @Override
    void loadAlone(Entry touched) {
        Object key = keyOf(touched);
        KeyedRead<List<CollectionReader>> read = loader.plans().collection(mapping);
        PathGuesses path = result.path(read, read, hasOthersThan(touched) || read.fillsSeveral());
        Load load = Load.ofTouch(
                loader,
                path == null || key == null
                        ? null
                        : path.touch(key, () -> candidates(loader, mapping, keysOfMembers(this::keyOf))));
        load.run(() -> {
            loader.statements().readCollections(load, List.of(touched.collection(mapping)), path);
            return touched;
        });
    }

    static Candidates candidates(Loader loader, CollectionMapping mapping, Consumer<Predicate<Object>> waiting) {
        KeySource.Own owners = KeySource.Own.of(mapping);
        boolean byId = mapping.owner().identity().is(owners.slots());
        Predicate<Object> lacking = key -> {
            Entry owner = byId ? loader.context().find(mapping.owner(), key) : null;
            return owner == null
                    || !owner.isLoaded()
                    || (owner.type().isA(mapping.owner())
                            && owner.collection(mapping).isWaiting());
        };
        return new Candidates(waiting, List.of(owners), lacking, Candidates.NOT_CACHED, true);
    }

    @Override
    protected boolean hasGuessFor(Entry owner) {
        return guessFor(owner) != null;
    }

    @Override
    protected void dropGuessFor(Entry owner) {
        Guesses.Guess guess = guessFor(owner);
        if (guess != null) {
            guess.discard();
        }
    }

    private Guesses.@Nullable Guess guessFor(Entry owner) {
        KeyedRead<?> read = loader.readAhead().holdsGuesses() ? loader.plans().collection(mapping) : null;
        PathGuesses path = read == null ? null : result.knownPath(read, read);
        Object key = path == null ? null : keyOf(owner);
        return path == null || key == null ? null : path.get(key);
    }

    private @Nullable Object keyOf(Entry owner) {
        return LoadStatements.ownerKey(owner.collection(mapping));
    }
}
