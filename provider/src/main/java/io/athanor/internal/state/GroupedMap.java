package io.athanor.internal.state;

import java.io.Serializable;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A map of lists or sets, each of the elements with one key. A group that is emptied is hidden and not dropped, so that
 * whoever holds it can fill it again.
 */
final class GroupedMap extends AbstractMap<Object, Object> implements ElementMap, Serializable {
    private static final long serialVersionUID = 1;

    private final Map<Object, Object> groups;
    private final KeyRule<Object, Object> rule;
    private final boolean ofSets;

    /** Guards a map, checking what it holds already. */
    GroupedMap(Map<Object, Object> groups, Function<Object, @Nullable Object> keyFunction, boolean ofSets) {
        this.groups = groups;
        this.rule = new KeyRule<>(keyFunction);
        this.ofSets = ofSets;
        groups.forEach(this::check);
    }

    static Collection<Object> newGroup(boolean set) {
        return set ? new LinkedHashSet<>() : new ArrayList<>();
    }

    private void check(Object key, Object group) {
        Objects.requireNonNull(key, "The key of a group cannot be null");
        ((Collection<?>) group).forEach(element -> rule.admits(key, element));
    }

    private Map<Object, Object> settled() {
        rule.settle(this::place);
        return groups;
    }

    private void place(Object key, Object element) {
        Elements.asCollection(groups.computeIfAbsent(key, k -> newGroup(ofSets)))
                .add(element);
    }

    private static boolean isHidden(@Nullable Object group) {
        return group == null || ((Collection<?>) group).isEmpty();
    }

    @SuppressWarnings("unchecked") // A group is of the kind that the attribute declares.
    private Object view(Object key, Object group) {
        return ofSets
                ? new KeyedGroups.OfSet((Set<Object>) group, key, rule)
                : new KeyedGroups.OfList((List<Object>) group, key, rule);
    }

    @Override
    public @Nullable Object get(Object key) {
        Object group = settled().get(key);
        return group == null || isHidden(group) ? null : view(key, group);
    }

    @Override
    public boolean containsKey(Object key) {
        return !isHidden(settled().get(key));
    }

    @Override
    public @Nullable Object put(Object key, Object group) {
        check(key, group);
        Object former = settled().put(key, group instanceof KeyedGroups.View view ? view.group() : group);
        return isHidden(former) ? null : former;
    }

    @Override
    public Object computeIfAbsent(Object key, Function<? super Object, ?> create) {
        Object group = settled().get(key);
        if (group == null || isHidden(group)) {
            Object created = Objects.requireNonNull(create.apply(key), "A group cannot be null");
            if (group == null || !isHidden(created)) {
                put(key, created);
                group = created;
            }
        }
        return view(key, group);
    }

    @Override
    public @Nullable Object remove(Object key) {
        Object former = settled().remove(key);
        return isHidden(former) ? null : former;
    }

    @Override
    public void clear() {
        rule.waiting().clear();
        groups.clear();
    }

    @Override
    public Set<Map.Entry<Object, Object>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return shownKeys().size();
            }

            @Override
            public Iterator<Map.Entry<Object, Object>> iterator() {
                Iterator<Object> keys = shownKeys().iterator();
                return new Iterator<>() {
                    private @Nullable Object key;

                    @Override
                    public boolean hasNext() {
                        return keys.hasNext();
                    }

                    @Override
                    public Map.Entry<Object, Object> next() {
                        Object next = keys.next();
                        key = next;
                        return new SimpleEntry<>(next, view(next, Objects.requireNonNull(groups.get(next)))) {
                            @Override
                            public Object setValue(Object group) {
                                put(next, group);
                                return super.setValue(group);
                            }
                        };
                    }

                    @Override
                    public void remove() {
                        keys.remove();
                        groups.remove(key);
                    }
                };
            }
        };
    }

    private List<Object> shownKeys() {
        List<Object> keys = new ArrayList<>(settled().keySet());
        keys.removeIf(key -> isHidden(groups.get(key)));
        return keys;
    }

    @Override
    public Collection<?> elements() {
        List<Object> all = new ArrayList<>();
        settled().values().forEach(group -> all.addAll((Collection<?>) group));
        all.addAll(rule.waiting());
        return all;
    }

    @Override
    public void addElement(Object element) {
        Object key = rule.keyOrWait(element);
        if (key != null) {
            place(key, element);
        }
    }

    @Override
    public void removeElements(Predicate<Object> condition) {
        rule.waiting().removeIf(condition);
        groups.values().forEach(group -> Elements.asCollection(group).removeIf(condition));
    }

    @Override
    public void allowWaiting() {
        rule.allowWaiting();
    }
}
