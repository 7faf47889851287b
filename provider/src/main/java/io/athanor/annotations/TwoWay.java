package io.athanor.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * On the {@code mappedBy} side: a change to either side of the relationship shows on the other. In enhanced classes it does so at once, and in others at the next flush. The setting {@code athanor.two-way} does this for all.
 *
 * <pre>{@code
 * @OneToMany(mappedBy = "author") @TwoWay
 * Set<Book> books = new HashSet<>();
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface TwoWay {}
