package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.function.Function;

/**
 * Makes a map whose keys follow from its elements, so that no key is stored. The attribute is a {@code Map<K, E>} or a
 * {@code KeyedMap<K, E>} of entities or embeddables; a {@code Map<K, List<E>>} or a {@code Map<K, Set<E>>} groups them by key. Give one of {@link #value}, {@link #columns} and {@link #function}.
 *
 * <pre>{@code
 * @OneToMany(mappedBy = "item") @KeyedBy("keyword")
 * Map<String, Note> notes = new HashMap<>();
 *
 * record At(int row, int column) {}
 *
 * @OneToMany(mappedBy = "sheet") @KeyedBy({"row", "column"})
 * Map<At, Cell> cells = new HashMap<>();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface KeyedBy {

    /**
     * Attributes or plain getters of the element, which may be paths such as {@code "address.city"}. With several, the
     * key is a record that has one component for each, in the same order.
     */
    String[] value() default {};

    /** Columns of the element, which stand for the attributes that map them. */
    String[] columns() default {};

    /** A function from the element to its key, with a constructor that takes no arguments. */
    @SuppressWarnings("rawtypes") // A class literal has no type arguments.
    Class<? extends Function> function() default Function.class;

    /** What becomes of an element whose key is not set yet. */
    Unset unset() default Unset.FAIL;

    /** The choices for an element with no key. */
    enum Unset {
        /** Adding it throws. */
        FAIL,
        /** It is kept, and appears in the map once it has a key. */
        WAIT
    }
}
