package io.athanor.internal.load;

import io.athanor.internal.model.Relationship;
import io.athanor.internal.state.Cohort;
import io.athanor.internal.state.Entry;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A cohort of a session. When a member is touched, it reads ahead for the others. */
abstract class GuessingCohort extends Cohort {
    final Loader loader;
    final Cohorts result;

    GuessingCohort(Loader loader, Cohorts result, @Nullable Relationship forbidden) {
        super(forbidden);
        this.loader = loader;
        this.result = result;
    }

    @Override
    protected final void load(Entry touched) {
        loader.onTouch(() -> loadAlone(touched));
    }

    abstract void loadAlone(Entry touched);

    /** @param keyOf gives null for a member that the statement is not for */
    final Consumer<Predicate<Object>> keysOfMembers(Function<Entry, @Nullable Object> keyOf) {
        return taker -> visit(member -> {
            Object key = keyOf.apply(member);
            return key == null || taker.test(key);
        });
    }
}
