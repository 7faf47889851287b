package io.athanor.internal.state;

import io.athanor.collections.KeyedMap;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A map that lets an element in under its own key only. */
public final class CheckedMap<K, E> extends AbstractMap<K, E> implements KeyedMap<K, E>, ElementMap, Serializable {
    private static final long serialVersionUID = 1;

    private final Map<K, E> byKey;
    private final KeyRule<K, E> rule;

    /** Guards a map, checking what it holds already. */
    public CheckedMap(Map<K, E> byKey, Function<? super E, ? extends @Nullable K> keyFunction) {
        this.byKey = byKey;
        this.rule = new KeyRule<>(keyFunction);
        byKey.forEach(rule::admits);
    }

    private Map<K, E> settled() {
        rule.settle((key, element) -> {
            E other = byKey.putIfAbsent(key, element);
            if (other != null && other != element) {
                throw new IllegalStateException("A " + KeyRule.nameOf(element) + " has been given a key"
                        + " that another in the same map has. Give it a key of its own, or remove one.");
            }
        });
        return byKey;
    }

    @Override
    public @Nullable E add(E element) {
        K key = rule.keyOrWait(element);
        return key == null ? null : settled().put(key, element);
    }

    @Override
    public @Nullable E put(K key, E element) {
        return rule.admits(key, element) ? settled().put(key, element) : null;
    }

    @Override
    public @Nullable E get(Object key) {
        return settled().get(key);
    }

    @Override
    public boolean containsKey(Object key) {
        return settled().containsKey(key);
    }

    @Override
    public @Nullable E remove(Object key) {
        return settled().remove(key);
    }

    @Override
    public void clear() {
        rule.waiting().clear();
        byKey.clear();
    }

    @Override
    public Set<Map.Entry<K, E>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return settled().size();
            }

            @Override
            public Iterator<Map.Entry<K, E>> iterator() {
                Iterator<Map.Entry<K, E>> entries = settled().entrySet().iterator();
                return new Iterator<>() {
                    @Override
                    public boolean hasNext() {
                        return entries.hasNext();
                    }

                    @Override
                    public Map.Entry<K, E> next() {
                        return checked(entries.next());
                    }

                    @Override
                    public void remove() {
                        entries.remove();
                    }
                };
            }
        };
    }

    private Map.Entry<K, E> checked(Map.Entry<K, E> entry) {
        return new SimpleEntry<>(entry) {
            @Override
            public E setValue(E element) {
                rule.admits(getKey(), element);
                entry.setValue(element);
                return super.setValue(element);
            }
        };
    }

    @Override
    public Collection<?> elements() {
        Collection<E> keyed = settled().values();
        return rule.waiting().isEmpty()
                ? keyed
                : Stream.concat(keyed.stream(), rule.waiting().stream()).toList();
    }

    @Override
    @SuppressWarnings("unchecked") // The engine adds elements of the attribute's own class.
    public void addElement(Object element) {
        add((E) element);
    }

    @Override
    public void removeElements(Predicate<Object> condition) {
        rule.waiting().removeIf(condition);
        byKey.values().removeIf(condition);
    }

    @Override
    public void allowWaiting() {
        rule.allowWaiting();
    }
}
