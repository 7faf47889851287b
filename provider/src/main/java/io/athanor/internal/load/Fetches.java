package io.athanor.internal.load;

import io.athanor.internal.access.References;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.query.plan.FetchPlan;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.DeferredColumns;
import io.athanor.internal.state.Elements;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.LazyValue;
import io.athanor.internal.state.PendingReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Loads what a {@link FetchPlan} names and is still missing, one level at a time for all the owners. */
public final class Fetches {

    private final Loader loader;
    private final boolean byCohort;

    /** @param byCohort whether the owners are a part of their result, so that it pays to read ahead for the rest */
    public Fetches(Loader loader, boolean byCohort) {
        this.loader = loader;
        this.byCohort = byCohort;
    }

    /** @param owners entities or embedded values */
    public void apply(FetchPlan plan, Collection<Object> owners) {
        for (FetchPlan.Step step : plan.steps()) {
            Attribute attribute = step.attribute();
            Class<?> declaring = attribute.property().member().getDeclaringClass();
            List<Object> holders = new ArrayList<>(owners);
            holders.removeIf(owner -> !declaring.isInstance(owner));
            complete(holders);
            List<Object> values = new ArrayList<>(holders.size());
            for (Object holder : holders) {
                DeferredColumns.load(holder, attribute);
                Object value = attribute.get(holder);
                if (value != null) {
                    values.add(value);
                }
            }
            if (attribute.mapping() instanceof CollectionMapping collection) {
                applyToCollections(step, collection, holders, values);
            } else {
                descend(step.next(), values);
            }
        }
    }

    private void applyToCollections(
            FetchPlan.Step step, CollectionMapping mapping, List<Object> holders, List<Object> values) {
        List<CollectionState> states = new ArrayList<>();
        // A getter may hide the lazy collection behind a view, so the owner's entry is the surer way to it.
        for (Object holder : mapping.path().steps().size() == 1 ? holders : List.of()) {
            Entry entry = loader.context().entryOf(holder);
            if (entry != null && entry.isLoaded() && entry.type().isA(mapping.owner())) {
                states.add(entry.collection(mapping));
            }
        }
        for (Object value : values) {
            if (value instanceof LazyValue<?> lazy && lazy.state() != null) {
                states.add(lazy.state());
            }
        }
        states.removeIf(state -> state.mapping().shape() == CollectionMapping.Shape.LARGE);
        states.stream().filter(state -> state.isPartial() && state.canReload()).forEach(CollectionState::forget);
        // The collections that split the same rows with this one are likely to be fetched too.
        if (byCohort || mapping.partition() != null) {
            states.stream().filter(CollectionState::isWaiting).forEach(CollectionState::load);
        } else {
            loader.loadCollections(states);
        }
        List<Object> elements = new ArrayList<>();
        List<Object> keys = new ArrayList<>();
        for (Object value : values) {
            if (!step.next().steps().isEmpty()) {
                elements.addAll(Elements.of(mapping, value));
            }
            if (value instanceof Map<?, ?> map && !step.keys().steps().isEmpty()) {
                keys.addAll(map.keySet());
            }
        }
        descend(step.next(), elements);
        descend(step.keys(), keys);
    }

    private void descend(FetchPlan plan, List<Object> values) {
        complete(values);
        if (!plan.steps().isEmpty()) {
            Set<Object> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
            values.removeIf(value -> value == null || !distinct.add(value));
            apply(plan, values);
        }
    }

    private void complete(List<Object> values) {
        Set<Entry> waiting = new LinkedHashSet<>();
        for (Object value : values) {
            if (value != null && References.hook(value) instanceof PendingReference pending) {
                if (byCohort) {
                    pending.load();
                } else {
                    waiting.add(pending.entry());
                }
            }
        }
        if (!waiting.isEmpty()) {
            loader.complete(waiting);
        }
    }
}
