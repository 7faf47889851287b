package io.athanor.collections;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Shows one attribute of some link objects as a plain collection. A proxy keeps nothing itself: reading goes to the
 * links, and writing creates, changes and removes them. With cascades and orphan removal on the links' relationship, the
 * database follows.
 *
 * <pre>{@code
 * @OneToMany(mappedBy = "article", cascade = ALL, orphanRemoval = true)
 * List<Link> links = new ArrayList<>();
 *
 * public List<Keyword> keywords() {
 *     return Proxies.list(links, Link::getKeyword, keyword -> new Link(this, keyword));
 * }
 * }</pre>
 *
 * <p>Make the proxy in the getter, as here, because loading an entity replaces its collections. The links may be any
 * collection of the right kind, another proxy too. A proxy is serialized as a plain copy of what it shows.
 */
public final class Proxies {
    private Proxies() {}

    /** Setting an element replaces its link. Sorting moves the links, so that they keep their other attributes. */
    public static <L, V> List<V> list(
            List<L> links, Function<? super L, ? extends V> value, Function<? super V, ? extends L> create) {
        return new ListProxy<>(given(links), value, create);
    }

    /** Adding a value that some link has does nothing. Removing a value removes every link that has it. */
    public static <L, V> Set<V> set(
            Collection<L> links, Function<? super L, ? extends V> value, Function<? super V, ? extends L> create) {
        return new SetProxy<>(given(links), value, create);
    }

    /**
     * Putting a key that is there changes its link in place.
     *
     * @param create takes the key and the value
     */
    public static <K, L, V> Map<K, V> map(
            Map<K, L> links,
            Function<? super L, ? extends V> value,
            BiConsumer<? super L, ? super V> change,
            BiFunction<? super K, ? super V, ? extends L> create) {
        return new MapProxy<>(given(links), value, change, create);
    }

    private static <C> C given(C links) {
        return Objects.requireNonNull(links, "The links are null. Initialize their field with an empty collection.");
    }
}
